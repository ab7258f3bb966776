"""A log's timings over its period, and their spread, as SVG."""

from collections import Counter
from collections.abc import Callable

from markupsafe import Markup

from extractor.export.html.diagrams import open_svg
from extractor.verification.verdicts import Series
from extractor.wording import figure

_LEFT, _TOP, _WIDTH, _HEIGHT = 70, 12, 820, 130
_BARS = 20
_TEXT = Markup('<text x="{}" y="{}" text-anchor="{}">{}</text>')


def _range(series: Series) -> tuple[float, float]:
    figures = [its for its in (series.low, series.high, series.timing.least, series.timing.greatest) if its is not None]
    margin = (max(figures) - min(figures)) * 0.1 or 1
    return min(figures) - margin, max(figures) + margin


def _framed(title: str, parts: list[Markup]) -> Markup:
    frame = Markup('<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#aab3bf"/>')
    start = open_svg(_LEFT + _WIDTH + 90, _TOP + _HEIGHT + 24, title) + frame.format(_LEFT, _TOP, _WIDTH, _HEIGHT)
    return start + Markup("").join(parts) + Markup("</svg>")


def _limits(series: Series) -> list[tuple[str, float]]:
    return [(name, its) for name, its in (("least", series.low), ("most", series.high)) if its is not None]


def trend(series: Series, period: tuple[float, float], show: Callable[[float], str]) -> Markup:
    """Each measurement against time. Those outside the limits are squares, and those that coincide are drawn once."""
    (low, high), unit = _range(series), series.timing.unit

    def y(measure: float) -> int:
        return round(_TOP + _HEIGHT * (high - measure) / (high - low))

    scale = _WIDTH / (period[1] - period[0] or 1)
    marks = {(_LEFT + round((at - period[0]) * scale / 3) * 3, y(its), outside) for at, its, outside in series.points}
    square = Markup('<rect x="{}" y="{}" width="8" height="8" fill="#b3261e"/>')
    dot = Markup('<circle cx="{}" cy="{}" r="2.5" fill="#1f3a5f"/>')
    parts = [square.format(x - 4, at - 4) if outside else dot.format(x, at) for x, at, outside in sorted(marks)]
    for name, limit in _limits(series):
        parts.append(
            Markup('<path d="M{} {}h{}" stroke="#14532d" stroke-dasharray="5 3"/>').format(_LEFT, y(limit), _WIDTH)
        )
        parts.append(_TEXT.format(_LEFT + _WIDTH + 6, y(limit) + 4, "start", f"{name} {figure(limit)} {unit}"))
    for measure in {y(its) // 12: its for its in (series.timing.least, series.timing.greatest)}.values():
        parts.append(_TEXT.format(_LEFT - 6, y(measure) + 4, "end", f"{figure(measure)} {unit}"))
    for x, anchor, at in ((_LEFT, "start", period[0]), (_LEFT + _WIDTH, "end", period[1])):
        parts.append(_TEXT.format(x, _TOP + _HEIGHT + 16, anchor, show(at)))
    return _framed(f"{series.timing.parameter} over the period", parts)


def spread(series: Series) -> Markup:
    """How many measurements fell in each band."""
    (low, high), width, foot = _range(series), _WIDTH / _BARS, _TOP + _HEIGHT
    counts = Counter(int(_BARS * (its - low) / (high - low)) for _, its, _ in series.points)
    bar = Markup('<rect x="{}" y="{}" width="{}" height="{}" fill="#a9c3e2" stroke="#3d5574"/>')
    parts = []
    for band, count in counts.items():
        height = round((_HEIGHT - 18) * count / max(counts.values()), 1)
        parts.append(bar.format(_LEFT + band * width, foot - height, width, height))
        parts.append(_TEXT.format(_LEFT + (band + 0.5) * width, foot - height - 4, "middle", f"{count:,}"))
    for band in range(0, _BARS + 1, 4):
        label = f"{figure(round(low + (high - low) * band / _BARS, 1))} {series.timing.unit}"
        parts.append(_TEXT.format(_LEFT + band * width, foot + 16, "middle", label))
    for name, limit in _limits(series):
        x = round(_LEFT + _WIDTH * (limit - low) / (high - low))
        parts.append(Markup('<path d="M{} {}v{}" stroke="#14532d" stroke-dasharray="5 3"/>').format(x, _TOP, _HEIGHT))
        parts.append(_TEXT.format(x, _TOP - 3, "middle", f"{name} {figure(limit)} {series.timing.unit}"))
    return _framed(f"The spread of {series.timing.parameter}", parts)
