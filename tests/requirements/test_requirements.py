import pytest

from tests.support import FULL, HALF, codes, order_at, paragraph


def values(words):
    return [value for requirement in paragraph(words).requirements for value in requirement.values]


@pytest.mark.parametrize(
    ("words", "low", "high", "nominal"),
    [
        ("shall be a minimum of 5 m wide", 5, None, None),
        ("must not be less than five metres wide", 5, None, None),
        ("shall be 5 metres or more in width", 5, None, None),
        ("shall not be narrower than 5.0 metre", 5, None, None),
        ("shall nowhere exceed 7,500mm in width", None, 7.5, None),
        ("shall be between 5 and 6½ metres wide", 5, 6.5, None),
        ("shall be 5–6 m wide", 5, 6, None),
        ("shall be not less than 5 nor more than 6 metres wide", 5, 6, None),
        ("shall be 6 m ± 100 mm wide", 5.9, 6.1, None),
        ("shall be 6 metres wide, plus or minus 10 per cent", 5.4, 6.6, None),
        ("shall be 18 feet 6 inches wide", None, None, 5.6388),
        ("shall be six and a half yards wide", None, None, 5.9436),
        ("shall be at least 20 feet (6.1 metres) wide", 6.096, None, None),
    ],
)
def test_bounds(words, low, high, nominal):
    (value,) = values(f"The carriageway {words}.")
    assert (value.parameter, value.unit, value.min, value.max, value.nominal) == (
        "carriageway.width",
        "m",
        low,
        high,
        nominal,
    )


def test_a_negated_subject_turns_the_bound_round_but_not_its_threshold():
    height, clearance = values(
        "No part of a raised barrier that is less than 5 metres above the road "
        "shall be displaced from the kerb by less than 450mm."
    )
    assert (height.max, height.condition, clearance.min, clearance.condition) == (5, True, 0.45, False)
    assert (clearance.parameter, clearance.text) == ("barrier.carriageway_clearance", "less than 450mm")


def test_times_of_day_and_counts():
    count, hours = values("Two bells shall be fitted, and shall be muted between 23.30 hours and 7 a.m. each day.")
    assert (count.unit, count.nominal, hours.unit, hours.min, hours.max) == ("count", 2, "o'clock", 23.5, 7)


def test_citations_dates_and_diagrams_are_never_values():
    words = (
        "Class 1 signs to diagrams 770, 773 and 1013.1A, to BS 873 and 1845 c. 20, shall be erected by 1st May 1990."
    )
    assert values(words) == [] and paragraph(words).requirements[0].diagrams == ("770", "773", "1013.1A")


def test_each_obligation_can_be_read_alone():
    order = paragraph("If all power is lost, the barriers shall fall and shall stay down and the alarm shall sound.")
    assert [r.text.removeprefix("If all power is lost, ") for r in order.requirements] == [
        "the barriers shall fall.",
        "the barriers shall stay down.",
        "the alarm shall sound.",
    ]
    assert {(r.kinds, r.rules, r.failure.faults) for r in order.requirements} == {
        (("failure",), ("failure.fault",), ("all power fails",))
    }


def test_to_do_so_means_the_last_movement():
    (value,) = values("The barriers shall rise when the train has passed, and shall take 4 to 10 seconds to do so.")
    assert value.parameter == "barrier.raise_time"


def test_devices():
    (device,) = (
        paragraph("Two traffic light signals to diagram 3014 shall be provided on each approach.")
        .requirements[0]
        .devices
    )
    assert (device.name, device.count, device.place, device.diagrams) == (
        "traffic light signal",
        2,
        "on each approach",
        ("3014",),
    )


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("The flagpole shall be 9 metres tall.", "no-parameter"),
        ("The carriageway shall be 2 furlongs wide.", "unused-figure"),
        ("The carriageway shall be SO metres wide.", "unused-figure"),
        ("The carriageway shall be 67 metres wide.", "unlikely-value"),
        ("The carriageway shall not be 4 metres wide.", "doubtful-bound"),
        ("The barriers shall rise when the tide turns.", "unread-behaviour"),
        ("A sign to diagram 7?0 shall be erected.", "unread-diagram"),
    ],
)
def test_what_is_not_understood_is_shown(words, code):
    assert code in codes(paragraph(words))


def test_a_condition_that_is_not_understood_gives_no_rule():
    assert paragraph("The barriers shall rise when the tide turns.").requirements[0].behaviour == ()


@pytest.mark.parametrize("path", [HALF, FULL], ids=lambda path: path.stem)
def test_every_shall_is_accounted_for_and_every_value_is_in_its_place(path):
    order = order_at(path)
    accounted = {r.clause for r in order.requirements} | {doubt.clause for doubt in order.needs_review}
    texts = {clause.id: clause.text for clause in order.clauses}
    for name, text in texts.items():
        assert not {"shall", "must"} & set(text.split()) or any(str(other).startswith(name) for other in accounted)
    assert all(texts[r.clause][v.start : v.end] == v.text for r in order.requirements for v in r.values)
