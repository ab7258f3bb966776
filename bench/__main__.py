"""Prints each figure beside its target. Peak memory is the sum over a process and its workers."""

import compileall
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import click
import psutil

import extractor
from bench import inputs
from tests import formats
from tests.support import FULL, HALF, REAL, ROOT, UNTITLED

LCX = [sys.executable, ROOT / "cli.py"]
TOKENISE = (
    "import spacy, sys, pathlib; nlp = spacy.blank('en'); "
    "[nlp(p.read_text('utf-8')) for p in pathlib.Path(sys.argv[1]).iterdir()]"
)
SPACY = [sys.executable, "-c", TOKENISE]
FRESH = object()
IN_STEP = 1.2  # how much faster than the work its time may grow
PDF = (
    "import sys, io, pdfplumber, extractor.readers.page.pdf as r; b = open(sys.argv[1], 'rb').read(); "
    "[{} for _ in range(10)]"
)


def run(*command: object, watch: bool = True) -> tuple[float, float]:
    """The time in seconds and, if the process is watched, its peak memory in MB."""
    peak, start = 0, time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while watch and process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(its.memory_info().rss for its in psutil.Process().children(recursive=True)))
        time.sleep(0.1)
    if process.wait() > 1:
        raise click.ClickException(f"failed: {command}")
    return time.perf_counter() - start, peak / 1e6


def timed(*command: object) -> float:
    """The time in seconds. Where the command names `FRESH`, it is given an empty folder."""
    with tempfile.TemporaryDirectory() as folder:
        return run(*(folder if its is FRESH else its for its in command), watch=False)[0]


def ratio(work: str, mine: Sequence[object], baseline: Sequence[object], target: float, repeats: int = 7) -> None:
    """One row of the table. The two take turns, so that a machine whose speed drifts favours neither."""
    ours, theirs = map(min, zip(*((timed(*mine), timed(*baseline)) for _ in range(repeats)), strict=True))
    found = f"{ours:.2f} s against {theirs:.2f} s: {ours / theirs:.2f} times"
    limit(work, found, f"{target} times", ours / theirs <= target)


def limit(work: str, found: str, target: str, met: bool) -> None:
    """One row of the table."""
    print(f"| {work} | {found} | {target} | {'met' if met else 'MISSED'} |", flush=True)


@dataclass(frozen=True)
class Bench:
    """What each measure works with: a scratch folder, the Orders to vary, and the command line's choices."""

    here: Path
    orders: list[Path]
    full_barrier: Path
    strictdoc: str | None
    many: int

    def varied(self, name: str, count: int) -> Path:
        """A folder of so many Orders, made from each of the sources in turn."""
        return inputs.varied_orders(self.here / name, count, [path.read_text("utf-8") for path in self.orders[::-1]])

    def saved(self, requirements: int) -> tuple[Path, list[str]]:
        """A folder that `extract` wrote, with about so many requirements, and their words."""
        folder = self.here / f"saved{requirements}"
        if not folder.exists():
            sizes = [len(order.requirements) for order in extractor.read(*self.orders)]
            count = round(requirements * len(sizes) / sum(sizes))
            run(*LCX, "extract", self.varied(f"for{requirements}", count), "-o", folder)
        return folder, [its.text for order in extractor.read(folder) for its in order.requirements]


def reading(bench: Bench) -> None:
    """Text to JSON, and one Order all the way to its workbook."""
    for count, target, repeats in ((1, 1.4, 7), (300, 4, 3)):
        folder, work = bench.varied(f"text{count}", count), f"`extract --json`, {count} text, against bare spaCy"
        ratio(work, [*LCX, "extract", folder, "--json"], [*SPACY, folder], target, repeats)
    (folder := bench.here / "full").mkdir()
    shutil.copy(bench.full_barrier, folder)
    work = "whole `extract`, one full-barrier Order, against bare spaCy"
    ratio(work, [*LCX, "extract", folder, "-o", FRESH], [*SPACY, folder], 2)


def pdf(bench: Bench) -> None:
    """A plain PDF."""
    (path := bench.here / "order.pdf").write_bytes(formats.pdf(HALF))
    ways = ("r.read_pdf(b)", "[p.extract_text() for p in pdfplumber.open(io.BytesIO(b)).pages]")
    mine, bare = ([sys.executable, "-c", PDF.format(way), path] for way in ways)
    ratio("reading a PDF ten times, against `extract_text`", mine, bare, 1.3, 3)


def workbook(bench: Bench) -> None:
    """A new workbook from stored JSON."""
    if not bench.strictdoc:
        return
    saved, texts = bench.saved(1000)
    project = inputs.strictdoc_project(bench.here / "sdoc", texts)
    theirs = [bench.strictdoc, "export", project, "--formats=excel", "--output-dir", FRESH]
    work = f"{len(texts):,} requirements, JSON to workbook, against StrictDoc"
    ratio(work, [*LCX, "extract", saved, "-o", FRESH], theirs, 1)


def update(bench: Bench) -> None:
    """A workbook with every row reviewed, when one Order has changed and another has gone."""
    taken = []
    for size in (1000, 10_000):
        saved, texts = bench.saved(size)
        inputs.review_all(saved / "traceability.xlsx")
        _, changed, *others = sorted(saved.glob("*.json"))
        (edited := bench.here / changed.name).write_bytes(changed.read_bytes().replace(b"carriageway", b"footway"))
        taken.append((len(texts), *run(*LCX, "extract", edited, *others, "-o", saved)))
    (few, quick, _), (lots, slow, memory) = taken
    found = f"{quick:.1f} s; then {slow:.1f} s, {memory:.0f} MB"
    met = slow / quick < IN_STEP * lots / few
    limit(f"updating a reviewed workbook of {few:,}, then {lots:,}, requirements", found, "in step", met)


def verify(bench: Bench) -> None:
    """The whole command."""
    slowest = max(timed(*LCX, "verify", path) for path in bench.orders)
    limit("`verify`, the slowest Order", f"{slowest:.2f} s", "8 s", slowest < 8)


def check(bench: Bench) -> None:
    """A long log, in either order."""
    for order, step in (("oldest", 1), ("newest", -1)):
        heading, *rows = (log := inputs.long_log(bench.here / "log.csv", 1_000_000)).read_text().splitlines()
        log.write_text("\n".join([heading, *rows[::step]]))
        seconds, memory = run(*LCX, "check", "aghlisk-2004", log)
        found, met = f"{seconds:.1f} s, {memory:.0f} MB", seconds < 20 and memory < 300
        limit(f"`check`, a million rows, {order} first", found, "20 s, 300 MB", met)


def length(bench: Bench) -> None:
    """A very long Order, a very long paragraph, and sentences that can be grouped in very many ways."""
    for what, make in (
        ("an Order 10, then 100, times the size", lambda path, times: inputs.long_order(path, times, False)),
        ("the same in one paragraph", lambda path, times: inputs.long_order(path, times, True)),
        ("a sentence of 10, then 100, ambiguous phrases", inputs.ambiguous_order),
    ):
        (small, low), (large, high) = (
            run(*LCX, "extract", make(bench.here / "long.txt", times), "--json") for times in (10, 100)
        )
        found = f"{small:.1f} s, {low:.0f} MB; then {large:.1f} s, {high:.0f} MB"
        limit(what, found, "in step", large < IN_STEP * 10 * small)


def scale(bench: Bench) -> None:
    """Very many Orders."""
    taken = []
    for count in (bench.many // 10, bench.many):
        out = bench.here / f"out{count}"
        steps = [
            run(*LCX, "extract", bench.varied(f"many{count}", count), "-o", out),
            run(*LCX, "compare", out, "-o", bench.here / "compared"),
        ]
        taken.append((sum(seconds for seconds, _ in steps), max(memory for _, memory in steps)))
    (few, _), (lots, memory) = taken
    work = f"`extract` and `compare`, {bench.many // 10} then {bench.many:,} Orders"
    met = lots < IN_STEP * 10 * few and memory < 1000
    limit(work, f"{few:.0f} s; then {lots:.0f} s, {memory:.0f} MB", "in step, 1 GB", met)


MEASURES: dict[str, Callable[[Bench], None]] = {
    its.__name__: its for its in (reading, pdf, workbook, update, verify, check, length, scale)
}


@click.command()
@click.argument("measures", nargs=-1, type=click.Choice(list(MEASURES)))
@click.option("--strictdoc", help="The strictdoc program, as the baseline for the workbook.")
@click.option("--many", default=1000, help="Orders in the largest run.")
def main(measures: tuple[str, ...], strictdoc: str | None, many: int) -> None:
    """Time lcx. The real Orders are used where they are at hand, since they are longer than the specimens."""
    compileall.compile_dir(ROOT / "extractor", quiet=1)  # as pip does on installing, and has done for each baseline
    real = all(path.exists() for path in REAL)
    print(f"Orders varied from the {'real' if real else 'specimen'} texts.\n")
    print("| Work | Measured | Target | |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), REAL if real else [HALF, FULL], UNTITLED if real else FULL, strictdoc, many)
        for name in measures or MEASURES:
            MEASURES[name](bench)


if __name__ == "__main__":
    main()
