"""Inputs for the benchmark, made from the specimen Orders with their figures and names varied."""

import random
import re
from pathlib import Path

from openpyxl import load_workbook

from extractor.loading import specimen_folder

_FIGURE = re.compile(r"(?<![\d.])\d+(?:\.\d+)?(?= (?:mm|metres?|seconds|watts|miles)\b)")
_CLOSURE = (
    "0 train approaching,0 amber on,0 audible on,3 amber off,3 red on,8 barrier lowering,8 barrier_lamps on,"
    "16 barrier lowered,30 train arrived,36 train clear,36.4 barrier raising,38 red off,38 audible off,"
    "42 barrier raised,42 barrier_lamps off"
)


def specimen(name: str) -> str:
    """A specimen Order's text."""
    return (specimen_folder() / f"{name}.txt").read_text("utf-8")


def varied_orders(folder: Path, count: int, sources: list[str]) -> Path:
    """A folder of Orders, no two with the same name or figures."""
    folder.mkdir()
    chance = random.Random(count)
    for number in range(count):
        name = "Bally" + "".join(chance.choices("aeioumnrst", k=8))
        text = _FIGURE.sub(
            lambda found: f"{float(found[0]) * chance.uniform(1, 1.1):.1f}", sources[number % len(sources)]
        )
        text = re.sub(r"(?<=Level Crossing \()[^)]+", name, text)
        (folder / f"{number:04}.txt").write_text(re.sub(r"No\. \d+", f"No. {number + 1}", text), "utf-8")
    return folder


def long_order(path: Path, times: int, one_paragraph: bool) -> Path:
    """The half-barrier specimen's paragraphs, `times` over."""
    sentences = re.findall(r"(?m)^\d+\. (.*\.)$", specimen("aghlisk-2004").partition("SCHEDULE 1")[2]) * times
    numbered = (f"{place % 900 + 1}. {text}" for place, text in enumerate(sentences))
    body = "1. " + " ".join(sentences) if one_paragraph else "\n\n".join(numbered)
    path.write_text(f"SCHEDULE 1\n\n{body}\n", "utf-8")
    return path


def ambiguous_order(path: Path, phrases: int) -> Path:
    """One sentence whose phrases could each belong to any earlier one."""
    places = ("and signs", "of the barrier", "or lamps", "on the road")
    words = " ".join(places[at % len(places)] for at in range(phrases))
    path.write_text(f"SCHEDULE 1\n\n1. Signals {words} shall be provided.\n", "utf-8")
    return path


def review_all(path: Path) -> None:
    """Type evidence into every row of a workbook."""
    book = load_workbook(path)
    headings, *rows = book["Traceability"].rows
    at = [cell.value for cell in headings].index("Evidence")
    for number, row in enumerate(rows):
        row[at].value = f"Drawing {number}"
    book.save(path)


def long_log(path: Path, rows: int) -> Path:
    """Normal closures, two minutes apart."""
    steps = [step.split() for step in _CLOSURE.split(",")]
    with path.open("w") as log:
        log.write(
            "time,signal,state\n0,train,clear\n0,amber,off\n0,red,off\n0,audible,off\n0,barrier,raised\n0,barrier_lamps,off\n"
        )
        for closure in range(1, rows // len(steps) + 2):
            log.writelines(f"{closure * 120 + float(time):.1f},{signal},{state}\n" for time, signal, state in steps)
    return path


def strictdoc_project(folder: Path, texts: list[str]) -> Path:
    """The same requirements as a StrictDoc document."""
    folder.mkdir()
    entries = "".join(f"\n[REQUIREMENT]\nUID: R-{number}\nSTATEMENT: {text}\n" for number, text in enumerate(texts))
    (folder / "orders.sdoc").write_text(f"[DOCUMENT]\nTITLE: Orders\n{entries}", "utf-8")
    return folder
