"""Drafts a mapping file from a log, for an engineer to confirm."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from extractor.facts.signals import SIGNALS
from extractor.logs.files import read_files
from extractor.logs.joining import joined
from extractor.logs.mapping import Mapping, group_of, plain
from extractor.logs.rows import Rows

# What a channel's name suggests: the signal, its state for most of the time, and its other state.
_BY_NAME = {
    r"amber|yellow|^her$": ("amber", "off", "on"),
    r"(?:boom|barrier)_?(?:lamp|light)": ("barrier_lamps", "off", "on"),
    r"(?:red|lamp).*(?:prov|fail|fault)": ("red_lamps", "ok", "failed"),
    r"(?:^|_)reds?(?:_|\d|$)|wig_?wag": ("red", "off", "on"),
    r"audible|yod[ea]l|bell|sounder|warbler": ("audible", "off", "on"),
    r"island|crossing_t(?:c|rack)": ("train", "clear", "arrived"),
    r"track|treadle|strike|train|approach": ("train", "clear", "approaching"),
    r"(?:^|_)(?:up|raised)(?:_|\d|$)": ("barrier", "raised", "lowering"),
    r"(?:^|_)(?:dn|down|lowered)(?:_|\d|$)": ("barrier", "raising", "lowered"),
    r"mains": ("mains", "ok", "failed"),
    r"alarm": ("alarm", "off", "on"),
}
# What a channel's own words for its states suggest.
_BY_STATES = {
    "barrier": {
        "up|raised": "raised",
        "fall|lowering|descend": "lowering",
        "d(?:ow)?n|lowered": "lowered",
        "ris|raising": "raising",
    },
    "train": {"clear": "clear", "str[iu]|approach": "approaching", "on_cross|arriv|at_cross": "arrived"},
}
_ONE_IN_EACH_COLUMN = [
    "# Each column was taken as a channel. If one column names the channels and another has their states, add those",
    "# under `columns` as `signal` and `state`, and draft again with this file as --map.",
]
_AMBER_SECONDS = (2, 4)
_MOST_STATES = 12


def draft_mapping(paths: Sequence[Path], given: Mapping, progress: Callable[[str], None]) -> str:
    """The log's layout, and every channel with its states and how often each came."""
    files = read_files(paths, given, progress, raw=True)
    table, stretches = files.tables[0], joined(files.parts)
    lines = [
        "# A draft. Check each suggested channel against the logger's wiring, then delete its `suggested` line.",
        "# A channel whose signal is null is passed over.",
        *_ONE_IN_EACH_COLUMN * ("signal" not in table.places),
        "version: 2",
        "columns:",
        *(f"  {role}: {_quoted(table.headings[at].strip())}" for role, at in table.places.items()),
        *(["dates: mdy"] if files.month_first else []),
        *([f"timezone: {_quoted(given.timezone)}"] if given.timezone else []),
        "channels:",
    ]
    counts = np.bincount(np.concatenate([rows.codes for rows in stretches]))
    channels: dict[str, list[int]] = {}
    for code, (channel, _) in enumerate(files.readings.written):
        channels.setdefault(plain(channel), []).append(code)
    written = {name: [files.readings.written[code][1] for code in codes] for name, codes in channels.items()}
    longest = max(stretches, key=len)
    suggested = {name: _suggestion(name, written[name], _spells(longest, codes)) for name, codes in channels.items()}
    has_island = any(set(meanings) == {"arrived", "clear"} for _, meanings, _ in suggested.values())
    for name, codes in channels.items():
        states, (signal, meanings, why) = written[name], suggested[name]
        if has_island and why and set(meanings) == {"approaching", "clear"}:  # it clears while the train is crossing
            meanings = [its.replace("clear", "null") for its in meanings]
        lines += [f"  {_quoted(files.readings.written[codes[0]][0])}:", f"    signal: {signal or 'null'}"]
        lines += [f"    suggested: true  # {why}"] * bool(why)
        if len(codes) > _MOST_STATES:
            lines.append(f"    # {len(codes):,} different readings in {counts[codes].sum():,} rows")
        else:
            lines += ["    states:", *_states(states, meanings, counts[codes].tolist())]
    return "\n".join(lines) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _states(states: list[str], meanings: Sequence[str], counts: list[int]) -> Iterator[str]:
    for state, meaning, count in zip(states, meanings or ["null"] * len(states), counts, strict=True):
        yield f"      {_quoted(state)}: {meaning}  # {count:,} row{'s' * (count != 1)}"


def _spells(rows: Rows, codes: list[int]) -> list[list[float]]:
    """For each of a channel's two states, how long it lasted each time."""
    if len(codes) != 2:
        return []
    own = rows[np.isin(rows.codes, codes)]
    own = own[np.diff(own.codes, prepend=-1) != 0]
    lengths = np.diff(own.times, append=rows.times[-1])
    return [lengths[own.codes == code].tolist() for code in codes]


def _suggestion(name: str, states: list[str], spells: list[list[float]]) -> tuple[str, Sequence[str], str]:
    if set(map(plain, states)) <= set(SIGNALS.get(group_of(name), ())):
        return name, list(map(plain, states)), ""
    for signal, words in _BY_STATES.items():
        meant = [next((its for word, its in words.items() if re.match(word, plain(state))), "") for state in states]
        if all(meant) and len(set(meant)) > 2:
            return signal, meant, "by the names of its states"
    if not spells or not all(spells):
        return "", (), ""
    usual = int(sum(spells[1]) > sum(spells[0]))
    found, why = next((its for pattern, its in _BY_NAME.items() if re.search(pattern, name)), None), "by its name"
    if not found and all(_AMBER_SECONDS[0] <= its <= _AMBER_SECONDS[1] for its in spells[1 - usual]):
        found, why = ("amber", "off", "on"), "it changes for about 3 seconds at a time"
    if not found:
        return "", (), ""
    return found[0], found[:0:-1] if usual else found[1:], f"{why}; its longest state is taken as its rest"
