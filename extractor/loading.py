"""From paths to Orders: finds the files, runs each through the stages, and shares long work among processes."""

import gc
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from extractor.errors import LcxError, Unreadable
from extractor.files import cause, matching, name_of
from extractor.model import Doubt, Order
from extractor.readers import limits, read_document
from extractor.readers.stored import is_json, read_stored
from extractor.settings import Settings
from extractor.wording import slug

if TYPE_CHECKING:
    from extractor.requirements.corrections import Entry
    from extractor.requirements.rulebook import Rulebook

_PICTURES = ".png .jpg .jpeg .tif .tiff .bmp .gif".split()
_SUFFIXES = frozenset(
    [*".txt .text .md .markdown .pdf .xml .akn .htm .html .xht .xhtml .docx .json".split(), *_PICTURES]
)
_NOT_ORDERS = (
    "~$*",
    ".*",
    "[Rr][Ee][Aa][Dd][Mm][Ee]*",
    "report.html",
    "diff-*.html",
    "diff-*.json",
    "check-*.json",
    "lint.json",
    "verify.json",
)
_LONG_WORK = 12  # text files: below this, starting processes costs more than it saves, and progress is noise
_WEIGHTS = {".json": 0.02, ".pdf": 3, **dict.fromkeys(_PICTURES, 6)}  # in text files


@dataclass(frozen=True, slots=True)
class Job:
    """How files are to be read. With `settings`, each Order is verified too."""

    rules: Path | None = None
    settings: Settings | None = None
    parallel: bool = True


@dataclass(frozen=True, slots=True)
class Loaded:
    """The Orders that were read, and one line for each file that was not."""

    orders: tuple[Order, ...]
    errors: tuple[str, ...]
    paths: tuple[Path, ...] = ()  # of each Order


def specimen_folder() -> Path:
    """The fictional Orders that ship with lcx."""
    return Path(str(resources.files("extractor.corpus")))


def or_specimen(given: str | os.PathLike[str]) -> Path:
    """For those who installed lcx without its folder, `corpus` and each specimen's id name the copies inside it."""
    path, folder = Path(given), specimen_folder()
    if path.parts[:1] == ("corpus",) and not Path("corpus").exists():
        return folder.joinpath(*path.parts[1:])
    return path if path.exists() else next((file for file in folder.glob("*.txt") if file.stem == str(given)), path)


def find_files(paths: Iterable[str | os.PathLike[str]]) -> tuple[list[Path], list[str]]:
    """The files that paths name. A folder gives the Orders in it, and a wildcard is expanded, as Windows does not."""
    files: dict[Path, Path] = {}
    errors = []
    for given in map(Path, paths):
        named = matching(given)
        found = [file for path in named for file in (_orders_in(path) if path.is_dir() else [path])]
        if not found:
            errors.append(f"{given}: {'holds no Order files' if named else 'no file matches'}")
        for file in found:
            files.setdefault(file.absolute(), file)
    return list(files.values()), errors


def _orders_in(folder: Path) -> list[Path]:
    files = (path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and path.is_file())
    orders = (path for path in files if not any(map(path.match, _NOT_ORDERS)) and not _is_made_from_a_neighbour(path))
    return sorted(orders, key=lambda path: path.name)


def _is_made_from_a_neighbour(path: Path) -> bool:
    """Whether a file is lcx's own JSON of an Order in the same folder, and so no second Order."""
    if path.suffix != ".json":
        return False
    try:
        with path.open("rb") as file:
            found = re.search(rb'"source": ("(?:[^"\\]|\\.)*")', file.read(2000))
        if not found:
            return False
        name = msgspec.json.decode(found[1], type=str)
        return name != path.name and (path.parent / name).is_file()
    except (OSError, ValueError):
        return False


def load(
    paths: Iterable[str | os.PathLike[str]], job: Job, progress: Callable[[int, int], None] = lambda done, total: None
) -> Loaded:
    """Read every file that can be read. Orders come in the order of their files, each with an id of its own."""
    files, errors = find_files(paths)
    if job.rules is not None:
        from extractor.requirements.rulebook import load_rules

        load_rules(job.rules)  # a mistake in a rule file is one error, and not one for each Order
    orders: list[Order] = []
    origins: list[Path] = []
    weight = sum(_WEIGHTS.get(file.suffix.lower(), 1 + 2 * bool(job.settings)) for file in files)
    is_long = weight >= _LONG_WORK
    if is_long:
        progress(0, len(files))
    for done, (file, result) in enumerate(zip(files, _read_all(files, job, is_long), strict=True), 1):
        if isinstance(result, str):
            errors.append(result)
        else:
            orders += result
            origins += [file] * len(result)
        if is_long:
            progress(done, len(files))
    return Loaded(tuple(_with_distinct_ids(orders, origins)), tuple(errors), tuple(origins))


def _read_all(files: Sequence[Path], job: Job, is_long: bool) -> Iterator[Sequence[Order] | str]:
    workers = min(os.cpu_count() or 1, len(files), 8)
    if not job.parallel or workers < 2 or not is_long:
        yield from ((_read_one_of_many if is_long else _read_or_explain)(file, job) for file in files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(workers) as pool:
        for result in pool.map(partial(_read_packed, job=job), files, chunksize=1 + len(files) // 200):
            yield result if isinstance(result, str) else msgspec.msgpack.decode(result, type=tuple[Order, ...])


def _read_packed(path: Path, job: Job) -> bytes | str:
    """Pickling many small records is slow, so workers send them packed."""
    result = _read_one_of_many(path, job)
    return result if isinstance(result, str) else msgspec.msgpack.encode(result)


def _read_one_of_many(path: Path, job: Job) -> Sequence[Order] | str:
    result = _read_or_explain(path, job)
    if job.settings:
        gc.collect(1)  # each simulation leaves a cycle, and the command line seldom collects
    return result


def _read_or_explain(path: Path, job: Job) -> Sequence[Order] | str:
    try:
        return [_verified(order, job.settings) for order in _read(path, job.rules)]
    except OSError as error:
        return f"{path}: {cause(error)}"
    except Unreadable as error:
        return f"{path}: {error}"
    except LcxError as error:
        return str(error)
    except Exception as error:  # one file must not cost the user all the others
        return f"{path}: not read, through a fault in lcx ({type(error).__name__}: {error}). Please report it."


def _read(path: Path, extra_rules: Path | None) -> Sequence[Order]:
    orders, corrections, is_stored = unread_orders(path)
    if is_stored and not corrections and not extra_rules:
        return orders
    from extractor.requirements.reader import with_requirements
    from extractor.requirements.rulebook import load_rules

    rules = load_rules(extra_rules)
    entries = corrections_for(orders, corrections, rules)
    return [with_requirements(order, rules, entries) for order in orders]


def unread_orders(path: Path) -> tuple[Sequence[Order], Path | None, bool]:
    """A file's Orders as far as their clauses, any file of corrections beside it, and whether it is stored JSON."""
    limits.refuse_above(limits.FILE_BYTES, path.stat().st_size, "bytes")
    content = path.read_bytes()
    beside = (
        path.with_name(f"{name}.corrections.{suffix}") for name in (path.name, path.stem) for suffix in ("yaml", "yml")
    )
    corrections = next((file for file in beside if file.is_file()), None)
    if is_json(content):
        return read_stored(content), corrections, True
    from extractor.structure import build_orders

    return build_orders(read_document(content), name_of(path)), corrections, False


def corrections_for(orders: Sequence[Order], corrections: Path | None, rules: "Rulebook") -> "tuple[Entry, ...]":
    """The corrections in a file, each of which must say which Order it is for if there are several."""
    from extractor.requirements.corrections import load_corrections

    entries = load_corrections(corrections, rules) if corrections else ()
    ids = [order.id for order in orders]
    for place, entry in enumerate(entries, 1):
        if entry.order not in ids and (entry.order or len(ids) > 1):
            raise LcxError(f"{corrections}: correction {place}: give `order` as one of {', '.join(ids)}")
    return entries


def _verified(order: Order, settings: Settings | None) -> Order:
    if settings is None:
        return order
    from extractor.verification.basis import basis_of

    if order.verification and order.verification.basis == basis_of(order, settings):
        return order
    from extractor.verification.verify import verified

    return verified(order, settings)


def _with_distinct_ids(orders: Sequence[Order], origins: Sequence[Path]) -> Iterator[Order]:
    """Of Orders that share an id, the one whose file's name sorts first keeps it, whatever order they were given in."""
    taken = {order.id for order in orders}
    keepers: dict[str, int] = {}
    for place in sorted(range(len(orders)), key=lambda place: (orders[place].source, origins[place].absolute())):
        keepers.setdefault(orders[place].id, place)
    for place, order in enumerate(orders):
        if keepers[order.id] == place:
            yield order
            continue
        twin = orders[keepers[order.id]].source == order.source
        apart = (
            slug(origins[place].absolute().parent.name)
            if twin
            else slug(order.source).removeprefix(order.id).strip("-")
        )
        name = base = f"{order.id}-{apart or 'copy'}"
        repeat = 1
        while name in taken:
            repeat += 1
            name = f"{base}-{repeat}"
        taken.add(name)
        yield _renamed(order, name, orders[keepers[order.id]].source)


def _renamed(order: Order, name: str, other: str) -> Order:
    # Every requirement's id starts with its Order's, wherever it is cited.
    packed = msgspec.json.encode(order).replace(f'"{order.id}:'.encode(), f'"{name}:'.encode())
    doubt = Doubt(code="same-id", message=f"{other} gives the id {order.id} too, so this Order is {name}.")
    return replace(msgspec.json.decode(packed, type=Order), id=name, needs_review=(doubt, *order.needs_review))
