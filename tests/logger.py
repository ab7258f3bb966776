"""Writes the same events in the forms that loggers and Excel give them."""

from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path

from openpyxl import Workbook

START = datetime(2026, 3, 17, 23, 58)
STAMPS = {
    "iso": (["Time"], lambda at: [f"{at:%Y-%m-%dT%H:%M:%S.%f}Z"]),
    "offset": (["Timestamp"], lambda at: [f"{at + timedelta(hours=1):%Y-%m-%d %H:%M:%S.%f}+01:00"]),
    "apart": (["Date", "Time"], lambda at: [f"{at:%d/%m/%Y}", f"{at:%H:%M:%S.%f}"]),
    "milliseconds": (["Time", "ms"], lambda at: [f"{at:%d-%b-%y %H:%M:%S}", at.microsecond // 1000]),
    "twelve hours": (["Time"], lambda at: [f"{at:%a %B %d %Y %I:%M:%S.%f %p}"]),
    "month first": (["Time"], lambda at: [f"{at:%m/%d/%Y %H:%M:%S.%f}"]),
    "day numbers": (["Time"], lambda at: [round((at - datetime(1899, 12, 30)) / timedelta(days=1), 10)]),
    "epoch": (["Time"], lambda at: [(at - datetime(1970, 1, 1)).total_seconds()]),
    "epoch milliseconds": (["Time"], lambda at: [round((at - datetime(1970, 1, 1)).total_seconds() * 1000)]),
}


def scans(events):
    """Each instant, with every signal's state."""
    states = {}
    for time, rows in groupby(events, key=lambda row: row[0]):
        states |= {signal: state for _, signal, state in rows}
        yield time, dict(states)


def write_log(events, chance):
    """The events in files of a form chosen by chance."""
    titles, stamp = STAMPS[chance.choice(list(STAMPS))]
    layout = chance.choice(["changes", "polled", "wide"])
    signals = list(dict.fromkeys(signal for _, signal, _ in events))
    if layout == "wide":
        rows = [(time, *(states.get(signal, "") for signal in signals)) for time, states in scans(events)]
    elif layout == "polled":
        rows = [(time, *its) for time, states in scans(events) for its in states.items()]
    else:
        rows = events
    case = chance.choice([str.upper, str.lower, str.title])
    heading = [*titles, *map(case, signals if layout == "wide" else ("channel", "state"))]
    lines = [[*stamp(START + timedelta(seconds=time)), *map(case, cells)] for time, *cells in rows]
    half = len(lines) // 2
    parts = chance.choice([[lines], [lines[half:], lines[: half + chance.choice([0, 5])]]])
    return [_save(f"log{number}", heading, part, chance) for number, part in enumerate(parts)]


def _save(name, heading, lines, chance):
    lines = lines[:: chance.choice([1, -1])]
    lines = [heading, *lines]
    if chance.random() < 0.5:
        lines = [["Event export"], [], *lines[:9], [], ["Page two"], heading, *lines[9:], ["End of report"]]
    if chance.random() < 0.3:
        book = Workbook()
        for line in lines:
            book.active.append(line)
        book.save(f"{name}.xlsx")
        return Path(f"{name}.xlsx")
    separator, encoding = chance.choice(",;\t"), chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    Path(f"{name}.csv").write_bytes("\r\n".join(separator.join(map(str, line)) for line in lines).encode(encoding))
    return Path(f"{name}.csv")
