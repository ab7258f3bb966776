"""The reviews of a workbook in format 1 or 2, as if they had been made against the rows that lcx writes now."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from extractor.export.excel.reviewed import rows_of
from extractor.model import Order
from extractor.requirements.rulebook import Rulebook
from extractor.review.earlier_wording import as_worded_now, as_worded_then
from extractor.review.identity import settings_with_fewer_devices
from extractor.review.reading import Found
from extractor.review.records import TEST_PLAN, TRACEABILITY, Review, order_of
from extractor.settings import Settings
from extractor.verification.site_tests import UNWRITTEN
from extractor.wording import fingerprint


def upgraded(
    reviews: Sequence[Review], found: Mapping[str, Found], orders: Sequence[Order], rules: Rulebook, settings: Settings
) -> list[Review]:
    """The reviews that were read from some tables. Those of words that an Order has since changed stay as they are."""
    clauses = found.get("Clauses")
    texts = [clauses.text(row, "Text") for row in clauses.rows] if clauses else []
    rows = [review for review in reversed(reviews) if review.sheet == TRACEABILITY]  # a row outweighs one that waits
    now = list({order.id: order for order in orders}.values())
    then = [as_worded_then(order, [row for row in rows if order_of(row) == order.id], texts) for order in now]
    places = ([row.place for sheet in rows_of(its, rules, settings).values() for row in sheet] for its in (then, now))
    moved = {key: setting for order in then for key, setting in settings_with_fewer_devices(order).items()}
    reviews = [_without_its_reason(review, found.get(TEST_PLAN)) for review in reviews]
    reviews = [replace(one, setting=moved.get((one.id.partition("/")[0], one.setting), one.setting)) for one in reviews]
    return as_worded_now(reviews, *places)


def _without_its_reason(review: Review, tests: Found | None) -> Review:
    """In format 2, the fingerprint of a test that the engineer had to write took in why lcx could not."""
    if not (tests and review.sheet == TEST_PLAN and review.row and tests.text(review.row, "Do").startswith(UNWRITTEN)):
        return review
    digest = fingerprint(review.words)
    return replace(review, fingerprint=digest, reviewed=review.reviewed if review.suspect else digest)
