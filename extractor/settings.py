"""What no Order says: how near "approximately" is, and how soon things must follow."""

from dataclasses import dataclass

from extractor.wording import figure


@dataclass(frozen=True, slots=True)
class Settings:
    """lcx's own assumptions. Each is printed beside any verdict that rests on it."""

    approximately: float = 20.0  # per cent either way
    immediately: float = 1.0  # seconds
    promptly: float = 5.0  # "as soon as possible", "then", "after"
    eventually: float = 30.0  # a step with no time of its own; also "abnormally long"
    patiently: float = 300.0  # a person's act, and "a defined time"
    thereabouts: float = 15.0  # minutes either way of an approximate time of day
    resolution: float = 0.0  # how far a logger's scan can blur an interval

    def span(self, low: float | None, high: float | None, nominal: float | None) -> tuple[float | None, float | None]:
        """A rule's limits. A plain figure cannot be met exactly, so it is read as approximate too."""
        if nominal is None:
            return low, high
        return round(nominal * (1 - self.approximately / 100), 3), round(nominal * (1 + self.approximately / 100), 3)

    def describe(self, name: str) -> str:
        """One setting in words."""
        value = figure(getattr(self, name))
        return f"“{name}” = " + {"approximately": f"±{value}%", "thereabouts": f"±{value} min"}.get(name, f"{value} s")

    def __str__(self) -> str:
        return ", ".join(
            map(self.describe, ("approximately", "immediately", "promptly", "eventually", "patiently", "thereabouts"))
        )
