"""Gathers what the HTML report shows."""

from collections.abc import Callable, Sequence

from extractor.analysis.compare import compare
from extractor.analysis.diff import diff
from extractor.analysis.digest import replacements
from extractor.analysis.equipment import schedule
from extractor.analysis.lint import lint
from extractor.controller.scenarios import injections, scenarios_for
from extractor.controller.timeline import Event, typical_timeline
from extractor.crossings import each_crossing
from extractor.export.html.pages import Chapter, Site, report_page
from extractor.model import Order
from extractor.requirements.rulebook import Rulebook
from extractor.settings import Settings
from extractor.verification.verify import design_of

_FEW = 3  # diffs, which need no progress


def report_of(
    orders: Sequence[Order], rules: Rulebook, settings: Settings, progress: Callable[[int, int], None]
) -> str:
    """The report on some verified Orders."""
    chapters = [
        Chapter(
            order,
            lint(order, rules, settings),
            [
                Site(view, _timelines(view, settings), list(schedule(view, rules).values()))
                for view in each_crossing(order)
            ],
            rules.meaning,
            rules.as_meant,
        )
        for order in orders
    ]
    replaced = [(old, new) for new, _, old in replacements(orders) if old]
    diffs = []
    for done, (old, new) in enumerate(replaced):
        if len(replaced) > _FEW:
            progress(done, len(replaced))
        diffs.append(diff(old, new, rules, settings))
    if len(replaced) > _FEW:
        progress(len(replaced), len(replaced))
    return report_page(chapters, compare(orders, rules), diffs)


def _timelines(order: Order, settings: Settings) -> dict[str, Sequence[Event]]:
    """The first scenario that exercises each requirement."""
    design = design_of(order, settings)
    if design is None or order.verification is None:
        return {}
    cited = {name for link in order.verification.links for name in link.scenarios[:1]}
    scenarios = {
        scenario.name: scenario for scenario in (*scenarios_for(design), *injections(design)) if scenario.name in cited
    }
    return {name: typical_timeline(order, design, scenario) for name, scenario in scenarios.items()}
