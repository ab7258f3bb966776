"""Reading and writing files as users keep them: any encoding in, and whole files or nothing out."""

import codecs
import glob
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml

from extractor.errors import LcxError

T = TypeVar("T")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def encoding_of(start: bytes) -> str:
    """The encoding that a file's bytes show: by byte-order mark, else UTF-16, UTF-8 or Windows-1252."""
    for mark, name in _MARKS:
        if start.startswith(mark):
            return name
    sample = start[:4000]
    for name, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes) > 0:
            return name
    # One damaged byte must not turn every dash and accent of a UTF-8 file into three wrong letters.
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(start)
    damaged = text.count("\ufffd") - start.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    return "cp1252" if damaged > sound / 4 else "utf-8"


def name_of(path: Path) -> str:
    """A file's name as text, even if the system's encoding cannot read its bytes."""
    raw = os.fsencode(path.name)
    return raw.decode(encoding_of(raw + b" "), "replace")


def allowed_name(stem: str) -> str:
    """A file's name, changed if Windows keeps it for a device."""
    return f"{stem}-order" if re.fullmatch(r"(?i)con|prn|aux|nul|(?:com|lpt)\d", stem) else stem


def cause(error: OSError) -> str:
    """Why a file could not be opened, in the user's terms."""
    if isinstance(error, FileNotFoundError):
        return "no such file or folder"
    return (error.strerror or str(error)).lower()


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Safe YAML in which `on`, `off`, `no` and dates stay words: here they are states and facts."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        """Refuse a key that is given twice, since YAML would silently keep only the second."""
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


_Loader.yaml_implicit_resolvers = {
    first: [
        (tag, pattern)
        for tag, pattern in resolvers
        if not tag.endswith(":timestamp") and (not tag.endswith(":bool") or first in "tTfF")
    ]
    for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
}


def read_yaml(path: Path, shape: type[T]) -> T:
    """A YAML file as a typed record, or an error that names the file and the place."""
    try:
        raw = path.read_bytes()
        return msgspec.convert(yaml.load(raw.decode(encoding_of(raw)), _Loader), shape)
    except OSError as error:
        raise LcxError(f"{path}: {cause(error)}") from error
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise LcxError(f"{path}: {line}not valid YAML ({error.problem})") from error
    except (yaml.YAMLError, UnicodeDecodeError, RecursionError) as error:
        raise LcxError(f"{path}: not a YAML text file") from error
    except msgspec.ValidationError as error:
        raise LcxError(f"{path}: {str(error).replace('`$.', '`')}") from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only once it is whole."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except PermissionError as error:
        raise LcxError(
            f"{path}: cannot be written. If it is open in Excel or another program, close it and run again."
        ) from error
    except (FileExistsError, NotADirectoryError) as error:
        raise LcxError(f"{path.parent}: is a file, not a folder") from error
    except OSError as error:
        raise LcxError(f"{path}: cannot be written ({cause(error)})") from error


def write_whole(path: Path, content: str | bytes) -> Path:
    """Write a file whole or not at all. Text is UTF-8."""
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def matching(given: Path) -> list[Path]:
    """The paths that a wildcard names, since Windows leaves that to the program. Brackets are first taken as typed."""
    if given.exists() or not glob.has_magic(str(given)):
        return [given]
    return sorted(map(Path, glob.glob(str(given).replace("[", "[[]")) or glob.glob(str(given))))  # noqa: PTH207
