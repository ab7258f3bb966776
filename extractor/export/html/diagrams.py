"""Timing diagrams and state diagrams, as SVG."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from markupsafe import Markup

from extractor.controller.timeline import Event
from extractor.facts.signals import ANGLE
from extractor.wording import clause_label, figure

_LEFT, _WIDTH, _LANE = 132, 820, 24
_LONGEST_GAP = 25.0  # seconds; a longer wait is drawn this long, so that one fault does not crush the closure
_RESTING = frozenset({"off", "raised", "ok", "danger", "running"})
_COLOURS = {"amber": "#f2b134", "red": "#e8847c", "green": "#8cc79a"}
_STYLE = 'font-family="system-ui, Segoe UI, sans-serif" font-size="11" fill="#1c2430"'


def open_svg(width: float, height: float, title: str) -> Markup:
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="group" aria-label="{}" '
        + _STYLE
        + '><rect width="100%" height="100%" fill="#fff"/>'
    ).format(width, height, title)


def timing_diagram(
    events: Sequence[Event], title: str, marked: float | None = None, limits: Sequence[tuple[str, float]] = ()
) -> Markup:
    """A lane for each signal that changes. Each state is named on its bar, so colour is never the only cue."""
    events = [event for event in events if event.signal != ANGLE]
    times = sorted(
        {*(event.time for event in events), *([] if marked is None else [marked]), *(at for _, at in limits)}
    ) or [0.0]
    times.append(times[-1] + 4)
    drawn = [0.0]
    for earlier, later in pairwise(times):
        drawn.append(drawn[-1] + min(later - earlier, _LONGEST_GAP))
    x = {time: round(_LEFT + _WIDTH * at / drawn[-1], 1) for time, at in zip(times, drawn, strict=True)}
    lanes = [
        signal
        for signal in dict.fromkeys(e.signal for e in events)
        if any(e.signal == signal and e.time > 0 for e in events)
    ]
    bottom = 26 + _LANE * len(lanes)
    parts = [
        open_svg(_LEFT + _WIDTH + 16, bottom + 26 + 10 * bool(limits), title),
        Markup('<text x="0" y="14" font-weight="600" font-size="12">{}</text>').format(title),
    ]
    parts += _axis(x, bottom)
    for row, signal in enumerate(lanes):
        parts += _lane([event for event in events if event.signal == signal], x, x[times[-1]], 26 + _LANE * row)
    for name, at in limits:
        parts.append(
            Markup(
                '<path d="M{0} 20V{1}" stroke="#14532d" stroke-width="1.5"/>'
                '<text x="{0}" y="{2}" text-anchor="{4}" fill="#14532d" font-weight="600">{3}</text>'
            ).format(x[at], bottom + 3, bottom + 30, name, "end" if name == limits[0][0] else "start")
        )
    if marked is not None:
        parts.append(
            Markup(
                '<path d="M{0} 20V{1}" stroke="#8c1d18" stroke-width="2" stroke-dasharray="4 3"/>'
                '<text x="{0}" y="16" text-anchor="middle" fill="#8c1d18" font-weight="600">breach</text>'
            ).format(x[marked], bottom + 3)
        )
    return Markup("").join([*parts, Markup("</svg>")])


def _axis(x: Mapping[float, float], bottom: float) -> Iterator[Markup]:
    label, labelled = Markup('<text x="{}" y="{}" text-anchor="middle" fill="#55606e">{}</text>'), -100.0
    for time, following in pairwise(x):
        yield Markup('<path d="M{0} 24V{1}" stroke="#e3e7ec"/>').format(x[time], bottom + 3)
        if x[time] - labelled > 30:
            labelled = x[time]
            yield label.format(x[time], bottom + 16, figure(round(time, 1)))
        if following - time > _LONGEST_GAP:
            yield label.format((x[time] + x[following]) / 2, bottom + 16, "// cut")
    yield Markup('<text x="0" y="{}" fill="#55606e">seconds</text>').format(bottom + 16)


def _lane(events: Sequence[Event], x: Mapping[float, float], end: float, top: float) -> Iterator[Markup]:
    signal = events[0].signal
    yield Markup('<text x="0" y="{}">{}</text><path d="M{} {}H{}" stroke="#aab3bf"/>').format(
        top + 15, signal.replace("_", " "), _LEFT, top + 19.5, end
    )
    for event, following in zip(events, [*events[1:], None], strict=True):
        left = x[event.time]
        width = 3 if signal == "button" else max(1.5, (x[following.time] if following else end) - left)
        if event.state in _RESTING or (event.state == "clear" and signal != "signal"):
            continue
        moving = event.state in ("lowering", "raising", "approaching")
        colour = (
            "#f0a9a3"
            if event.state in ("failed", "overran", "stopped")
            else _COLOURS.get(signal, "#dbe6f3" if moving else "#a9c3e2")
        )
        hint = f"{figure(event.time)} s: {signal} {event.state} {', '.join(map(clause_label, event.clauses))}"
        yield Markup(
            '<rect x="{}" y="{}" width="{}" height="16" rx="2" fill="{}" stroke="#3d5574" stroke-width=".6">'
            "<title>{}</title></rect>"
        ).format(left, top + 3, round(width, 1), colour, hint)
        if signal == "button" or width > 6 * len(event.state) + 4:
            yield Markup('<text x="{}" y="{}" pointer-events="none">{}</text>').format(
                round(left + 5, 1), top + 15, event.state.replace("_", " ")
            )


def state_diagram(transitions: Mapping[str, str], title: str) -> Markup:
    """The states in a row. `transitions` maps each, as "amber → red", to the address that its arrow links to."""
    ends = [name.split(" → ") for name in transitions]
    states = list(dict.fromkeys(state for pair in ends for state in pair))
    x = {state: 60 + 132 * place for place, state in enumerate(states)}
    parts = [open_svg(max(600, 132 * len(states)), 170, title)]
    for (name, address), (start, end) in zip(transitions.items(), ends, strict=True):
        span = (x[end] - x[start]) // 132
        if span == 1:
            path, tip = f"M{x[start] + 45} 85H{x[end] - 52}", f"M{x[end] - 45} 85l-9 -5v10z"
        else:  # forward over the top, and back underneath
            side = -1 if span > 0 else 1
            edge, bend, shift = 85 + side * 17, 85 + side * (38 + 9 * abs(span)), 6 * side
            path = (
                f"M{x[start] - shift} {edge}C{x[start] - shift} {bend} {x[end] + shift} {bend} {x[end] + shift} "
                f"{edge + side * 7}"
            )
            tip = f"M{x[end] + shift} {edge}l-5 {side * 9}h10z"
        parts.append(
            Markup(
                '<a href="{0}" aria-label="{1}"><title>{1}</title><path d="{2}" fill="none" '
                'stroke="transparent" stroke-width="14"/><path class="edge" d="{2}" fill="none" '
                'stroke="#3d5574" stroke-width="1.6"/><path d="{3}" fill="#3d5574"/></a>'
            ).format(address, name, path, tip)
        )
    for state in states:
        parts.append(
            Markup(
                '<rect x="{}" y="68" width="90" height="34" rx="8" fill="#eef3f9" stroke="#1f3a5f"/>'
                '<text x="{}" y="89" text-anchor="middle" font-size="12">{}</text>'
            ).format(x[state] - 45, x[state], state)
        )
    return Markup("").join([*parts, Markup("</svg>")])
