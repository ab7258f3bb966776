"""The five checks, each as a property of every sentence that the specimens and some other wordings hold."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from extractor.facts.names import BARRIERS, MAINS, RED, TRAIN
from extractor.requirements.behaviour.forms import Earlier, rules_of_duty
from extractor.requirements.checks.width import beyond_the_rules
from extractor.requirements.context.happenings import denied, happenings_for
from extractor.requirements.context.records import Event
from extractor.requirements.english.keys import key_of
from extractor.requirements.knowledge import knowledge_of
from extractor.requirements.passes import read
from extractor.requirements.rulebook import load_rules
from tests.support import FULL, HALF, OPEN, codes, only, order_at, paragraph

RULES = load_rules()
KNOWN = knowledge_of(RULES)
MODELLED = [r for path in (OPEN, HALF, FULL) for r in order_at(path).requirements if r.standing == "modelled"]
RESTATED = sorted({sentence for r in MODELLED for sentence in r.reads_as if sentence != r.text})
SENTENCES = sorted(
    {sentence for r in MODELLED for sentence in r.reads_as}
    | {
        "The white light shall only show if the main power supply has not failed.",
        "When all trains have passed, the barriers shall immediately rise.",
        "If automatic raising takes too long, an audible and visual warning shall be given at the control point.",
        "When the “raise” button is pressed, the barriers shall rise together unless a protecting signal is cleared.",
        "The barriers shall not rise unless at least one red light in each traffic light signal shows.",
    }
)


def understood(words):
    """All that lcx claims of some words, and the checks that it raised."""
    order = paragraph(words)
    figures = [(v.parameter, v.min, v.max, v.nominal, v.approximate) for r in order.requirements for v in r.values]
    return [(r.force, r.keys, r.behaviour) for r in order.requirements], figures, set(codes(order)) - {"unknown-type"}


def test_the_specimens_are_read_whole():
    requirements = [r for path in (OPEN, HALF, FULL) for r in order_at(path).requirements]
    assert len(MODELLED) > 70 and [r.text for r in requirements if r.not_read] == []


@pytest.mark.parametrize("sentence", RESTATED, ids=lambda sentence: sentence[:70])
def test_a_restatement_reads_as_itself(sentence):
    # A paragraph about barriers has the word, though a sentence about their lamps may not.
    *_, requirement = paragraph(f"A barrier shall be provided. {sentence}").requirements
    assert requirement.standing == "modelled" and sentence in requirement.reads_as


# --- It makes sense

THINGS = {"barriers": {"rise", "fall"}, "red lights": {"flash", "go out"}, "bells": {"ring"}, "signs": set()}


@given(st.sampled_from(sorted(THINGS)), st.sampled_from(sorted(set().union(*THINGS.values()) - {"go out"})))
def test_a_thing_is_modelled_only_doing_what_it_can(thing, verb):
    requirement = only(f"If all power is lost, the {thing} shall {verb}.")
    assert (requirement.standing, bool(requirement.behaviour)) == (
        ("modelled", True) if verb in THINGS[thing] else ("not read", False)
    )


@given(st.sampled_from(["white light", "red lights", "barrier lamps"]), st.sampled_from(["except while", "unless"]))
def test_a_condition_that_denies_its_own_duty(thing, marker):
    requirement = only(f"The {thing} shall be lit {marker} the {thing} {'are' if thing[-1] == 's' else 'is'} lit.")
    assert requirement.standing == "not read" and not requirement.behaviour


@given(st.sampled_from(["carriageway", "footway"]), st.integers(20, 300))
def test_a_measure_that_its_thing_cannot_have(thing, millimetres):
    assert "unlikely-value" in codes(paragraph(f"The {thing} shall be at least {millimetres} mm wide."))


@given(st.sampled_from(SENTENCES), st.sampled_from(SENTENCES))
def test_two_duties_with_nothing_to_join_them_are_not_trusted(first, second):
    *_, checked = understood(f"{first[:-1]} {second[0].lower()}{second[1:]}")
    apart = understood(f"{first} {second}")
    assert checked or understood(f"{first[:-1]} {second[0].lower()}{second[1:]}")[1] == apart[1]


# --- No word is lost

# Without one of these, a sentence is still its own meaning in worse English.
GRAMMAR = set("the a an of to for at be is are has have been does that them shall s".split())
# Without one of these words, what is left is listed as another way to say the same: "the signals", "the exit".
SPELT_OUT = set(
    "start starts starting started fully light lights signal traffic warning supply power position reach time when "
    "crossing button line showing shows sounding would protecting clear road unit speed edge wide due within".split()
)
# These say again what the rest of their sentence says.
SAID_TWICE = re.compile(r"^(?:Each|Every) |(?<=^When ).*\bthen |(?<=^If ).*\balso |red lights .* while the red ")


@pytest.mark.parametrize("sentence", SENTENCES, ids=lambda sentence: sentence[:70])
def test_each_word_counts(sentence):
    whole, words = understood(sentence), sentence[:-1].split()
    repeated = SAID_TWICE.search(sentence)
    idle = [
        word
        for at, word in enumerate(words)
        if word.lower().strip(",") not in GRAMMAR | SPELT_OUT
        and understood(" ".join([*words[:at], *words[at + 1 :]]) + ".") == whole
    ]
    assert idle in ([], repeated and repeated[0].split()[-1:])


@given(st.sampled_from(SENTENCES), st.sampled_from(["frumiously", "on market days", "save in fog"]), st.data())
def test_unknown_words_anywhere_are_shown(sentence, unknown, data):
    words = sentence.split()
    at = data.draw(st.integers(1, len(words) - 1))
    requirements = paragraph(" ".join([*words[:at], unknown, *words[at:]])).requirements
    shown = [words.text for r in requirements for words in r.not_read] + [s for r in requirements for s in r.reads_as]
    assert any(re.search("frumious|market|fog", text) for text in shown)


CHANGES = [
    (r"\d+(?= (?:s|m|mm|degrees)\b)", lambda found: str(int(found[0]) + 1)),
    (r"at least(?= \d)", "at most"),
    (r"at most(?= \d)", "at least"),
    (r"about ", ""),
    (r"shall not", "shall"),
    (r"shall(?! not)", "shall not"),
    (r"shall(?!.* (?:not|only) )", "may"),  # "may not" and "may only" forbid just what they do with "shall"
    (r"both", "one of the"),
    (r"any barrier", "both barriers"),
    (r"left-hand", "right-hand"),
    (r"\bbefore\b", "beyond"),
    (r"\beach\b", "one"),
]


@pytest.mark.parametrize(("pattern", "instead"), CHANGES, ids=[pattern for pattern, _ in CHANGES])
@given(data=st.data())
def test_one_changed_word_changes_the_reading(pattern, instead, data):
    sentence = data.draw(st.sampled_from([its for its in SENTENCES if re.search(pattern, its)]))
    assert understood(re.sub(pattern, instead, sentence, count=1)) != understood(sentence)


# --- The rules are as wide as the words

BEHAVIOURS = [
    duty
    for sentence in SENTENCES
    for settled in read(sentence[:-1], RULES).settled
    for duty in settled.duties
    if duty.action and rules_of_duty(duty, RULES, Earlier())
]
OTHER_EVENTS = [happenings_for(RULES).of_fact(fact) for fact in (MAINS.failed, TRAIN.arrived, BARRIERS.raised, RED.on)]


def changed(duty):
    """The duty with each of its parts changed in turn."""
    yield replace(duty, force="may")
    yield from (replace(duty, manners=(*duty.manners, manner)) for manner in ("manually", "alternately", "remotely"))
    if duty.time:
        amount = duty.time.amount
        for end in ("low", "high", "nominal"):
            if figure := getattr(amount, end):
                yield replace(duty, time=replace(duty.time, amount=replace(amount, **{end: figure + 1})))
        yield replace(duty, time=replace(duty.time, amount=replace(amount, strict=not amount.strict)))
    else:
        yield replace(duty, negated=not duty.negated)
        yield from (
            replace(duty, action=event) for event in OTHER_EVENTS if event.fact.signal != duty.action.fact.signal
        )
    for at, condition in enumerate(duty.conditions):
        part = condition.cases[0][0]
        others = [denied(part), *OTHER_EVENTS] if isinstance(part, Event) and not part.angle else []
        for event in (event for event in others if event.fact not in (part.fact, KNOWN.meanwhile.get(part.fact))):
            cases = ((event,), *condition.cases[1:])
            yield replace(
                duty, conditions=(*duty.conditions[:at], replace(condition, cases=cases), *duty.conditions[at + 1 :])
            )


@pytest.mark.parametrize("duty", BEHAVIOURS, ids=lambda duty: duty.action.name)
def test_each_part_of_a_behaviour_changes_its_rules_or_is_named(duty):
    rules = rules_of_duty(duty, RULES, Earlier())
    same = [other for other in changed(duty) if rules_of_duty(other, RULES, Earlier()) == rules]
    assert [key_of(other, KNOWN) for other in same if not beyond_the_rules([other], RULES, Earlier())] == []


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("When a train occupies a track circuit and operates a treadle, the amber lights shall show.", "treadle"),
        ("When the train has passed, the barriers shall be raised by hand.", "by hand"),
        ("The barriers shall take less than 10 seconds to rise.", "less than"),
    ],
)
def test_what_the_model_is_too_coarse_for_is_named(words, named):
    assert named in only(words).unread


# --- Nothing comes from habit

STEPS = {
    "the amber lights shall go out": "!amber.on",
    "the red lights shall show": "red.on",
    "the left-hand barriers shall descend": "barrier.lowered",
    "the audible warning shall stop": "!audible.on",
}


@given(st.sampled_from(sorted(STEPS)), st.sampled_from(["", "also ", "then "]))
def test_a_step_follows_the_one_before_only_if_the_words_say_so(before, tie):
    words = f"When the train reaches the crossing, {before}. The right-hand barriers shall {tie}descend."
    triggers = {fact for rule in paragraph(words).requirements[-1].behaviour for fact in rule.trigger}
    assert (STEPS[before] in triggers) == (tie == "then ")


BUTTONS = {
    "lower": "lower the barriers",
    "raise": "raise the barriers",
    "crossing clear": "clear the protecting signals",
}
EFFECTS = {"lower": "barriers.closing", "raise": "barriers.opening", "crossing clear": "signal.clear"}


@given(st.sampled_from(sorted(BUTTONS)), st.sampled_from(sorted(BUTTONS)))
def test_a_button_does_what_its_clause_says(name, purpose):
    requirement = only(f"A “{name}” push-button shall be provided to {BUTTONS[purpose]}.")
    (rule,) = requirement.behaviour
    assert (rule.trigger, rule.effect) == ((f"button.{name.replace(' ', '_')}",), EFFECTS[purpose])
    assert bool(requirement.unread) == (name != purpose)


# --- One meaning

EVENTS = ["the mains fails", "a train approaches", "the barriers are raised", "an obstacle is detected"]


@given(st.permutations(EVENTS), st.permutations(["and", "or"]))
def test_and_beside_or_is_not_read(events, joints):
    requirement = only(f"If {events[0]} {joints[0]} {events[1]} {joints[1]} {events[2]}, the alarm shall sound.")
    assert requirement.standing == "not read" and not requirement.behaviour


@given(st.sampled_from(["carriageway", "footway", "barriers", "approximately"]), st.data())
def test_a_misprint_is_read_as_meant_and_listed(word, data):
    words = {
        "carriageway": "The carriageway shall be 6 metres wide.",
        "footway": "Each footway shall be 2 metres wide.",
        "barriers": "The barriers shall take 6 to 8 seconds to rise.",
        "approximately": "The amber lights shall show for approximately 3 seconds.",
    }[word]
    at = data.draw(st.integers(2, len(word) - 3))
    order = paragraph(words.replace(word, word[:at] + word[at] + word[at:]))
    assert "misprint" in codes(order) and order.requirements[0].keys == only(words).keys
