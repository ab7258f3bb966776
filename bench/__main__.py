"""Prints each figure beside its target. Peak memory is the sum over a process and its workers."""

import compileall
import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click
import psutil

from bench import inputs
from tests import formats
from tests.support import HALF, REAL, ROOT

LCX = [sys.executable, ROOT / "cli.py"]
TOKENISE = (
    "import spacy, sys, pathlib; nlp = spacy.blank('en'); "
    "[nlp(p.read_text('utf-8')) for p in pathlib.Path(sys.argv[1]).iterdir()]"
)
PDF = (
    "import sys, io, pdfplumber, extractor.readers.page.pdf as r; b = open(sys.argv[1], 'rb').read(); "
    "[{} for _ in range(10)]"
)


def run(*command: object, repeats: int = 1, clear: Path | None = None) -> tuple[float, float]:
    """The best time in seconds, and the peak memory in MB."""
    times, peak = [], 0
    for _ in range(repeats):
        if clear:
            shutil.rmtree(clear, ignore_errors=True)
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while repeats == 1 and process.poll() is None:
            try:
                peak = max(peak, sum(its.memory_info().rss for its in psutil.Process().children(recursive=True)))
            except psutil.Error:
                continue
            time.sleep(0.1)
        if process.wait() > 1:
            raise click.ClickException(f"failed: {command}")
        times.append(time.perf_counter() - start)
    return min(times), peak / 1e6


def ratio(work: str, mine: float, baseline: float, target: float) -> None:
    """One row of the table."""
    verdict = "met" if mine / baseline <= target else "MISSED"
    print(
        f"| {work} | {mine:.2f} s against {baseline:.2f} s: {mine / baseline:.2f} times | {target} times | {verdict} |",
        flush=True,
    )


def limit(work: str, found: str, target: str, met: bool) -> None:
    """One row of the table."""
    print(f"| {work} | {found} | {target} | {'met' if met else 'MISSED'} |", flush=True)


@click.command()
@click.option("--strictdoc", help="The strictdoc program, as the baseline for the workbook.")
@click.option("--many", default=1000, help="Orders in the largest run.")
def main(strictdoc: str | None, many: int) -> None:
    """Time lcx. The real Orders are used where they are at hand, since they are longer than the specimens."""
    compileall.compile_dir(ROOT / "extractor", quiet=1)  # as pip does on installing, and has done for each baseline
    real = all(path.exists() for path in REAL)
    sources = [path.read_text("utf-8") for path in REAL] if real else [inputs.specimen("aghlisk-2004")]
    print(
        f"Orders varied from the {'real' if real else 'specimen'} texts.\n\n| Work | Measured | Target | "
        "|\n| --- | --- | --- | --- |"
    )
    with tempfile.TemporaryDirectory() as scratch:
        here, out = Path(scratch), Path(scratch, "out")
        for count, target, repeats in ((1, 1.4, 5), (300, 4, 1)):
            folder = inputs.varied_orders(here / f"text{count}", count, sources[::-1])
            mine = run(*LCX, "extract", folder, "--json", repeats=repeats)[0]
            ratio(
                f"`extract --json`, {count} text, against bare spaCy",
                mine,
                run(sys.executable, "-c", TOKENISE, folder, repeats=repeats)[0],
                target,
            )

        (pdf := here / "order.pdf").write_bytes(formats.pdf(HALF))
        ways = ("r.read_pdf(b)", "[p.extract_text() for p in pdfplumber.open(io.BytesIO(b)).pages]")
        mine, bare = (run(sys.executable, "-c", PDF.format(way), pdf, repeats=3)[0] for way in ways)
        ratio("reading a PDF ten times, against `extract_text`", mine, bare, 1.3)

        run(
            *LCX,
            "extract",
            inputs.varied_orders(here / "some", 17 if real else 24, sources),
            "-o",
            saved := here / "saved",
        )
        texts = [
            r["text"]
            for path in saved.glob("*.json")
            for r in json.loads(path.read_bytes())["orders"][0]["requirements"]
        ]
        if strictdoc:
            project = inputs.strictdoc_project(here / "sdoc", texts)
            theirs = run(strictdoc, "export", project, "--formats=excel", "--output-dir", out, repeats=5, clear=out)[0]
            ratio(
                f"{len(texts):,} requirements, JSON to workbook, against StrictDoc",
                run(*LCX, "extract", saved, "-o", out, repeats=5, clear=out)[0],
                theirs,
                1,
            )

        slowest = max(run(*LCX, "verify", path, repeats=3)[0] for path in (REAL[2:] if real else [HALF]))
        limit("`verify`, the slowest Order", f"{slowest:.2f} s", "8 s", slowest < 8)
        for order, step in (("oldest", 1), ("newest", -1)):
            heading, *rows = (log := inputs.long_log(here / "log.csv", 1_000_000)).read_text().splitlines()
            log.write_text("\n".join([heading, *rows[::step]]))
            seconds, memory = run(*LCX, "check", "aghlisk-2004", log)
            found, met = f"{seconds:.1f} s, {memory:.0f} MB", seconds < 20 and memory < 300
            limit(f"`check`, a million rows, {order} first", found, "20 s, 300 MB", met)

        for one in (False, True):
            (small, low), (large, high) = (
                run(*LCX, "extract", inputs.long_order(here / "long.txt", times, one), "--json") for times in (10, 100)
            )
            found = f"{small:.1f} s, {low:.0f} MB; then {large:.1f} s, {high:.0f} MB"
            limit(
                f"an Order 10, then 100, times the size{', in one paragraph' * one}",
                found,
                "in step",
                large < 12 * small,
            )

        taken = []
        for count in (many // 10, many):
            shutil.rmtree(out, ignore_errors=True)
            steps = [
                run(*LCX, "extract", inputs.varied_orders(here / f"many{count}", count, sources), "-o", out),
                run(*LCX, "compare", out, "-o", here / "compared"),
            ]
            taken.append((sum(seconds for seconds, _ in steps), max(memory for _, memory in steps)))
        (few, _), (lots, memory) = taken
        limit(
            f"`extract` and `compare`, {many // 10} then {many:,} Orders",
            f"{few:.0f} s; then {lots:.0f} s, {memory:.0f} MB",
            "in step, 1 GB",
            lots < 12 * few and memory < 1000,
        )


if __name__ == "__main__":
    main()
