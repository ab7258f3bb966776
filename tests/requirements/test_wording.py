"""The many ways in which drafters say one thing."""

import pytest

from tests.support import DATA, codes, paragraph, text_of

PHRASES = [line.split(" | ") for line in text_of(DATA / "phrases.txt").splitlines() if line[0] != "#"]


@pytest.mark.parametrize(("parameters", "words"), PHRASES, ids=[words[:60] for _, words in PHRASES])
def test_each_figure_gets_its_parameter_or_is_shown(parameters, words):
    order = paragraph(words.replace("\\n", "\n\n"))
    measured = [value for r in order.requirements for value in r.values if value.unit != "count"]
    is_right = [value.parameter or "-" for value in measured] == parameters.removeprefix("? ").split()
    assert is_right != parameters.startswith("?")
    assert is_right or {"not-read", "no-parameter", "doubtful-parameter", "unlikely-value"} & set(codes(order))


@pytest.mark.parametrize(
    ("words", "bounds"),
    [
        ("The warning time should not be longer than one minute.", [(None, 60, None)]),
        ("Provided that no other route is set, the barriers shall be up within 8 seconds.", [(None, 8, None)]),
        ("Batteries shall give 12 hours’ normal working at the least.", [(43200, None, None)]),
        ("The barriers must rise within a travel time of 10 seconds.", [(None, 10, None)]),
        ("The driver shall keep the speed at or below 10 m/s.", [(None, 10, None)]),
        ("The red lights shall go out before the barriers are more than 45 degrees up.", [(None, 45, None)]),
        ("The red lights shall not go out before the barriers are more than 45 degrees up.", [(45, None, None)]),
        ("Every barrier must have red lamps, none rated below 7 W.", [(7, None, None)]),
        ("Each boom shall lean 7.5 degrees from the vertical, with a tolerance of 2.5 degrees.", [(5, 10, None)]),
        (
            "Each boom shall have a minimum depth of 130 mm at its middle and of 80 mm at its tip.",
            [(0.13, None, None), (0.08, None, None)],
        ),
        (
            "A carriageway 7 metres wide, with footways of a minimum width of 2 metres, shall be provided.",
            [(None, None, 7), (2, None, None)],
        ),
        ("No boom shall sag, nor shall any boom or skirt come within 450mm of the kerb.", [(0.45, None, None)]),
        ("A two-tone warbler shall be fitted.", []),
    ],
)
def test_bounds(words, bounds):
    assert [(v.min, v.max, v.nominal) for r in paragraph(words).requirements for v in r.values] == bounds


@pytest.mark.parametrize(
    "figure", ["for a nominal 3 seconds", "for about the first 3 seconds", "for 3 seconds or as near thereto as may be"]
)
def test_approximately(figure):
    (value,) = paragraph(f"The amber lights shall show {figure}.").requirements[0].values
    assert (value.nominal, value.approximate) == (3, True)


@pytest.mark.parametrize(
    "words",
    [
        "The carriageway shall be at most 5 metres wide.",
        "Treadles shall be so placed that no train can arrive in less than 27 seconds.",
        "Each lamp must be at least as bright as a filament lamp of 5 W.",
        "The carriageway shall exceed a clear usable 5 metres in width.",
    ],
)
def test_a_bound_that_may_be_misread_is_shown(words):
    assert "doubtful-bound" in codes(paragraph(words))


@pytest.mark.parametrize(
    ("words", "rules"),
    [
        (
            "The barriers shall be prevented from descending if both red lights of a signal are defective.",
            ["hold red_lamps.failed !barriers.lowering"],
        ),
        (
            "If all power is lost, the barriers shall stay in the position they then occupy.",
            ["hold power.failed !barriers.moving"],
        ),
        (
            "The barriers shall fall if both red lights of a signal stop working.",
            ["response red_lamps.failed barriers.closing"],
        ),
        (
            "Upon the train clearing the crossing the boom lamps shall go out.",
            ["response train.clear !barrier_lamps.on"],
        ),
        (
            "The amber lights shall show for 3 seconds, after which the red lights shall flash.",
            ["response !amber.on red.on"],
        ),
        (
            "(1) This paragraph applies if—\n\n(a) both red lights of a signal fail; or\n\n(b) all power is lost.\n\n"
            "(2) The barriers must fall.",
            ["response power.failed|red_lamps.failed barriers.closing"],
        ),
        (
            "(1) Sub-paragraph (2) applies if all power is lost.\n\n(2) The barriers must fall.\n\n"
            "(3) The bells must ring when a train approaches.",
            ["response train.approaching audible.on"],
        ),
        (
            "Once the entrance barriers are down, and not before, the bells shall stop.",
            [
                "hold audible.on audible.on",
                "interlock barrier.lowered !audible.on",
                "response barrier.lowered !audible.on",
            ],
        ),
        (
            "If both red lights of a signal fail during the sequence, the barriers must—\n\n(a) start to lower.",
            ["response red_lamps.failed barriers.closing"],
        ),
        ("If a barrier is struck, the signaller must caution the driver of every train.", []),
        ("A loss of mains power must not of itself cause the barriers to fall.", []),
    ],
)
def test_behaviour(words, rules):
    last = paragraph(words).requirements[-1]
    assert [f"{rule.form} {'|'.join(rule.trigger)} {rule.effect}" for rule in last.behaviour] == rules


def test_a_condition_that_is_half_understood_keeps_that_half_and_is_shown():
    order = paragraph(
        "The protecting signals shall not be cleared until the barriers are down and the tide has turned."
    )
    (rule,) = order.requirements[0].behaviour
    assert (rule.form, rule.trigger, rule.effect) == ("interlock", ("barriers.lowered",), "signal.clear")
    assert "unread-behaviour" in codes(order)


def test_a_duty_after_a_list_is_its_own_requirement():
    order = paragraph(
        "There shall be erected—\n\n(a) a stop board; and\n\n(b) a whistle board,\n\nand each board shall be lit."
    )
    assert [r.text for r in order.requirements][1:] == [
        "There shall be erected a whistle board.",
        "Each board shall be lit.",
    ]


@pytest.mark.parametrize(
    ("words", "last"),
    [
        (
            "A skirt must hang from each barrier and, when it is lowered, must reach the road.",
            "When it is lowered, a skirt must reach the road.",
        ),
        (
            "In the lowered position the top of a boom, measured at its tip, shall be red and the lamps shall be lit.",
            "In the lowered position, the lamps shall be lit.",
        ),
    ],
)
def test_a_second_duty_takes_only_what_it_shares(words, last):
    assert paragraph(words).requirements[-1].text == last


def test_after_which_keeps_what_it_comes_after():
    order = paragraph("The amber lights shall show for 3 seconds, after which the red lights shall flash.")
    assert (
        order.requirements[1].text
        == "The amber lights shall show for 3 seconds, after which the red lights shall flash."
    )
