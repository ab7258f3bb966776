"""Which Order each of a workbook's Orders now is. An untitled one is known by its file, whose name may be shared."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from extractor.wording import slug


@dataclass(frozen=True, slots=True)
class Source:
    """The file that an Order was read from. `folder` is the name of the one that holds it."""

    file: str
    folder: str = ""
    checksum: str = ""
    titled: bool = True

    @property
    def label(self) -> str:
        """An id for its reviews while they wait, which no other file's Order can have."""
        return f"{slug(self.file.rpartition('.')[0])}@{slug(self.folder)}"


def owners(old: Mapping[str, Source], new: Mapping[str, Source], parked: Sequence[str]) -> dict[str, str]:
    """The present id for each old id that has to change, and for each label that reviews are `parked` under."""
    untitled = {name: source for name, source in new.items() if not source.titled}
    renamed = {source.label: name for name, source in untitled.items() if source.label in parked}
    for file in {source.file for source in old.values() if not source.titled}:
        were = {name: its for name, its in old.items() if its.file == file and not its.titled}
        are = {name: its for name, its in untitled.items() if its.file == file and its.label not in renamed}
        waiting = any(label.startswith(f"{slug(file.rpartition('.')[0])}@") for label in parked)
        if len(were) == len(are) == 1 and not waiting:
            renamed |= dict(zip(were, are, strict=True))  # the one file of its name, wherever it is now kept
        else:
            renamed |= _told_apart(were, are, new)
    return {was: now for was, now in renamed.items() if was != now}


def _told_apart(were: Mapping[str, Source], are: Mapping[str, Source], new: Mapping[str, Source]) -> dict[str, str]:
    """Files of one name are known by their folder, or else their contents. The reviews of any other must wait."""
    renamed = {}
    for name, source in were.items():
        same = [other for other, its in are.items() if source.folder and its.folder == source.folder]
        same = same if len(same) == 1 else [other for other, its in are.items() if its.checksum == source.checksum]
        if len(same) == 1 or name in new or len(were) > 1:
            renamed[name] = same[0] if len(same) == 1 else source.label
    return renamed
