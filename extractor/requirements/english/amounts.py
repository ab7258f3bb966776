"""A bounded figure in words."""

from extractor.requirements.tree.records import CLOCK, Amount

# For each stored unit, the units that a figure is said in: the first in which it is a round number.
_SAID_IN = {
    "s": (("hours", 3600, 3600), ("minutes", 60, 120)),
    "m/s": (("mph", 0.44704, 0), ("km/h", 1 / 3.6, 0)),
}
_UNIT_WORDS = {"deg": "degrees", "/min": "times a minute", "lx": "lux", "day": "days", "month": "months"}


def amount_words(amount: Amount) -> str:
    """A figure in one unit for each size of figure, so that "0.9 metres" and "900mm" are said alike."""
    figures = [figure for figure in (amount.low, amount.high, amount.nominal) if figure is not None]
    about = "about " * amount.approximate
    if amount.unit == CLOCK:
        times = [f"{int(figure):02}:{round(figure % 1 * 60):02}" for figure in figures]
        return f"between {about}{times[0]} and {times[1]}" if len(times) == 2 else f"at {about}{times[0]}"
    unit, factor = _unit_for(amount.unit, figures)
    places = 2 if unit in ("mph", "km/h") else 6
    numbers = " to ".join(f"{figure / factor:.{places}f}".rstrip("0").rstrip(".") for figure in figures)
    unit = unit.removesuffix("s") if numbers == "1" and len(unit) > 3 else unit
    sides = ("more than", "less than") if amount.strict else ("at least", "at most")
    bound = "" if len(figures) == 2 or amount.nominal is not None else sides[amount.low is None] + " "
    return f"{bound}{about}{numbers} {unit}".strip()


def _unit_for(unit: str, figures: list[float]) -> tuple[str, float]:
    if unit == "m" and max(map(abs, figures)) < 1:
        return "mm", 0.001
    for name, factor, least in _SAID_IN.get(unit, ()):
        if all(figure >= least and abs(figure / factor * 2 - round(figure / factor * 2)) < 1e-4 for figure in figures):
            return name, factor
    return "" if unit == "count" else _UNIT_WORDS.get(unit, unit), 1
