"""One changed word must change the answer rightly, or be flagged. Each case stands for a kind of fault."""

import pytest

from tests.support import paragraph

SEQUENCE = "When a train occupies a track circuit the sequence shall be as follows— (a) the amber lights shall show"
RED_FAULT = "If both red lights of any traffic light signal fail"
OVERRUN = "If a train overruns a protecting signal the arrangements shall be such that"


def is_flagged(words):
    return any(doubt.level == "check" and doubt.clause for doubt in paragraph(words).needs_review)


def rules_of(words):
    return [rule for requirement in paragraph(words).requirements for rule in requirement.behaviour]


@pytest.mark.parametrize(
    ("words", "usual", "unusual"),
    [
        ("A stop board shall stand 25 metres before the {}.", "crossing", "signal"),
        ("The pedestrian line shall be at least 2 metres from the {} rail.", "nearest", "further"),
        ("The carriageway shall be at least 5 metres wide {} the crossing.", "at", "before"),
        ("{} the barriers are lowered their tops shall be at least 900 mm above the road.", "When", "Until"),
        ("The top of a lowered barrier shall be 1 metre above the road at the {} of the road.", "centre", "edge"),
        ("A clear exit of at least 3 metres shall be left to the far edge of the {}.", "carriageway", "footway"),
        (
            "No part of a barrier which is {} than 5 metres above the road shall be within 450 mm of the kerb.",
            "less",
            "more",
        ),
    ],
)
def test_a_parameter_is_in_doubt_beside_words_that_may_change_what_it_measures(words, usual, unusual):
    assert not is_flagged(words.format(usual))
    assert is_flagged(words.format(unusual))


@pytest.mark.parametrize(
    ("words", "usual", "unusual"),
    [
        (SEQUENCE + " and the audible warning shall {}.", "begin", "follow"),
        (
            OVERRUN + " the red lights will immediately show {} the amber sequence and the barriers remain raised.",
            "omitting",
            "following",
        ),
        (RED_FAULT + " when the {} lights should be shown, the barriers shall descend.", "red", "amber"),
        ("When the train has passed, the red lights {} audible warning shall be switched off.", "and the", "but no"),
        ("When the “lower” push-button is {}, the amber lights shall show.", "pressed", "held pressed"),
        ("If a barrier fails to rise {} position the red lights shall show.", "from the lowered", "to the raised"),
        (RED_FAULT + ", {} be lowered from the local control unit.", "the barriers can only", "only the barriers can"),
        ("If all power fails the barriers shall remain in that position until {} raised.", "manually", "automatically"),
        (
            "Once the barriers have begun to lower a further red light failure {} not stop or prevent them lowering.",
            "shall",
            "need",
        ),
    ],
)
def test_an_unusual_behaviour_is_flagged_and_not_bent_into_the_usual_one(words, usual, unusual):
    assert not is_flagged(words.format(usual))
    assert is_flagged(words.format(unusual))


def test_two_starts_joined_by_and_are_both_needed():
    words = "When the “lower” button is pressed {} a train occupies a track circuit, the amber lights shall show."
    (either,), (both,) = rules_of(words.format("or")), rules_of(words.format("and"))
    assert len(either.trigger) == 2 and "train.approaching" not in either.given
    assert both.trigger == ("button.lower",) and "train.approaching" in both.given


def test_a_button_that_is_needed_as_well_as_the_train_is_an_interlock():
    rules = rules_of("The barriers shall rise after the “raise” button has been pressed and the train has passed.")
    assert ("button.raise",) in [rule.trigger for rule in rules if rule.form == "interlock"]


def test_no_usual_state_is_added_against_the_words():
    words = "Once the protecting signals have been cleared the barriers shall rise when the “raise” button is pressed."
    rules = rules_of(words)
    assert rules and not any({"signal.clear", "!signal.clear"} <= {*rule.given, *rule.trigger} for rule in rules)


def test_raising_by_hand_alone_calls_for_no_button():
    words = "It shall be possible to raise the barriers by hand {}under local control."
    assert rules_of(words.format("or ")) and not rules_of(words.format(""))


@pytest.mark.parametrize(
    ("words", "loosened"),
    [
        ("Two lamps, or equivalent, each of not less than 5 watts, shall be fitted to each barrier.", False),
        ("Two lamps, each of not less than 5 watts or equivalent, shall be fitted to each barrier.", True),
    ],
)
def test_an_equivalent_rating_is_allowed_only_by_words_after_the_figure(words, loosened):
    (rating,) = (one for one in paragraph(words).requirements[0].reads_as if "5 W" in one)
    assert ("or equivalent" in rating) == loosened


def test_clear_of_keeps_its_side():
    words = "The tip of each gate shall extend to a point at least 450 mm clear of the other edge of the highway."
    assert "450 mm clear of" in paragraph(words).requirements[0].reads_as[0]


@pytest.mark.parametrize(
    ("words", "needed"),
    [
        ("The operator shall provide the signs and shall give notice when the provision thereof is complete.", "signs"),
        ("Drivers shall stop at the stop board and the gates shall be secured across the highway.", "stop board"),
    ],
)
def test_an_obligation_keeps_the_words_that_it_leans_on(words, needed):
    assert needed in paragraph(words).requirements[1].text


def test_controls_for_some_trains_limit_what_their_paragraph_says_of_a_train():
    words = "Controls for trains approaching from Ardmore shall be provided. "
    words += "The sequence will be initiated as a train enters the platform but the barriers will not lower."
    _, starts, waits = paragraph(words).requirements
    assert "a train approaching from Ardmore" in starts.reads_as[0] and "enters the platform" in waits.text


def test_a_similar_device_is_the_one_before():
    words = "An audible warning device shall be provided on each post. A similar device shall be provided on each gate."
    assert [device.name for device in paragraph(words).requirements[1].devices] == ["audible warning"]


def test_reasonably_is_kept_and_says_how_soon_of_both_verbs():
    words = "After a train has passed the gates shall be closed and locked as soon as reasonably possible."
    restated = paragraph(words).requirements[0].reads_as
    assert len(restated) == 2 and all("reasonably" in sentence for sentence in restated)


def test_immediately_before_is_more_than_a_rule_can_say():
    words = "{}efore the amber lights are extinguished the red lights shall show."
    assert not is_flagged(words.format("B")) and is_flagged(words.format("Immediately b"))


def test_a_step_of_an_unknown_subject_is_not_merely_quoted():
    assert is_flagged(SEQUENCE + " and the audible warning shall begin; (b) the latter shall stop.")


@pytest.mark.parametrize(
    ("words", "given"),
    [
        ("The alarm shall sound if any barrier is dislocated when in the lowered position.", "barriers.some_lowered"),
        ("Should automatic raising take an abnormally long time the alarm shall sound.", "!button.raise"),
        (
            "The barriers shall rise when the “raise” button is pressed or automatically when the train has passed.",
            "automatic_raising.on",
        ),
    ],
)
def test_a_rule_is_given_what_narrows_its_event(words, given):
    assert any(given in rule.given for rule in rules_of(words) if rule.form == "response")
