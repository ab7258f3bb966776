"""Settles a sentence's obligations one after another, each against what its paragraph has said by then."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.requirements.context.actions import action_of, duties_of, may_be_an_action
from extractor.requirements.context.conditions import settled, stated_of
from extractor.requirements.context.descriptions import described
from extractor.requirements.context.happenings import happenings_for
from extractor.requirements.context.naming import named_loosely
from extractor.requirements.context.paragraph import Paragraph, is_fault, with_duty, with_things
from extractor.requirements.context.records import Duty, Event, Fill, Settled, Stated
from extractor.requirements.context.referents import Meaning, fill_for, is_certain, meanings_of, unnamed
from extractor.requirements.context.setting import Setting
from extractor.requirements.context.timings import interval_of
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import NOWHERE, Measure, Obligation, Statement, Thing, Tree, Words, places_of

_Acting = dict[Thing, list[tuple[Thing, Event]]]  # for each subject as written, what it stands for and what that does


def settle(tree: Tree, paragraph: Paragraph, rules: Rulebook) -> tuple[tuple[Settled, ...], Paragraph]:
    """Each obligation of a tree with its duties, and what the paragraph holds after them."""
    paragraph = replace(paragraph, nouns=paragraph.nouns | {noun for _, noun in tree.nouns}, same_sentence=False)
    obligations = []
    for obligation in tree.obligations:
        one, paragraph = _obligation(obligation, tree, Setting(rules, happenings_for(rules), paragraph))
        obligations.append(one)
    return tuple(obligations), replace(paragraph, stepwise=paragraph.stepwise or tree.heads_steps)


def _obligation(obligation: Obligation, tree: Tree, setting: Setting) -> tuple[Settled, Paragraph]:
    duties: list[Duty] = []
    fills: dict[Fill, None] = {}
    meant: dict[str, None] = {}
    named: set[str] = set()
    unclear = NOWHERE
    for statement in obligation.statements:
        setting = replace(setting, subjects=(), nearby=tuple(_things_in_conditions(statement)))
        acting = _acting(statement, setting) if statement.form == "duty" and may_be_an_action(statement) else {}
        meanings = {thing: _meaning(thing, acting, statement, setting) for thing in statement.subjects}
        fills |= dict.fromkeys(_fills_for_objects(statement, setting))
        for thing, meaning in meanings.items():
            is_plain = len(meaning) == 1 and meaning[0].key in named  # "the latch shall be such that it can"
            sure = not is_plain and (thing in acting or (meaning and is_certain(thing, meaning, setting)))
            fills |= dict.fromkeys(filter(None, [fill_for(thing, meaning, setting) if sure else None]))
            meant |= dict.fromkeys(
                one.called.text or one.key for one in meaning if one.key != thing.key or one.owner != thing.owner
            )
        named |= {thing.key for thing in statement.subjects if not thing.pronoun}
        unclear = unclear.union(
            *(thing.opening.places for thing in acting if _has_two_meanings(thing, acting, statement, setting))
        )
        subjects = tuple(thing for meaning in meanings.values() for thing in meaning)
        setting = replace(setting, subjects=subjects or tuple(thing for pairs in acting.values() for thing, _ in pairs))
        own = list(_duties(statement, acting, meanings, tree, setting))
        duties += own
        setting = replace(setting, paragraph=_after(statement, own, setting))
    loose = tuple(_loose(obligation, duties, tree, setting))
    return Settled(
        obligation, tuple(dict.fromkeys(duties)), tuple(fills), tuple(meant), loose, unclear
    ), setting.paragraph


def _fills_for_objects(statement: Statement, setting: Setting) -> Iterator[Fill]:
    """ "It shall be possible to raise them" has nothing in itself for "them" to stand for."""
    for thing in statement.predicate.objects if not (statement.subjects or setting.nearby) else ():
        meaning = next(meanings_of(thing, setting), ())
        if thing.pronoun and meaning and is_certain(thing, meaning, setting):
            yield from filter(None, [fill_for(thing, meaning, setting)])


def _things_in_conditions(statement: Statement) -> Iterator[Thing]:
    clauses = (clause for proviso in statement.provisos for case in proviso.cases for clause in case)
    return (thing for clause in clauses for thing in (*clause.subjects, *clause.predicate.objects) if thing.name)


def _acting(statement: Statement, setting: Setting) -> _Acting:
    """The subjects whose action is in the tables. Of what each may stand for, the first that can do it is meant."""
    acting: _Acting = {}
    for thing in statement.subjects or (Thing(""),):
        for meaning in _candidates(thing, statement, setting):
            actions = [action_of(one, statement, setting) for one in meaning]
            is_guess = bool(thing.pronoun) and "inner" in statement.traits  # only a rule could bear it out
            if meaning and all(action and (action.fact or not is_guess) for action in actions):
                acting[thing] = [(one, action) for one, action in zip(meaning, actions, strict=True) if action]
                break
    return acting


def _has_two_meanings(thing: Thing, acting: _Acting, statement: Statement, setting: Setting) -> bool:
    """Whether a lone "they" or "the devices" follows two subjects, either of which could do its verb."""
    chosen = {one.key for one, _ in acting[thing]}
    if len(acting) > 1 or not setting.paragraph.paired or chosen == {thing.key} or len(chosen) > 1:
        return False
    if any(one.key in chosen for one in setting.nearby):
        return False
    pair = {one.key for group in setting.paragraph.subjects[:2] for one in group}
    rivals = (one for meaning in meanings_of(thing, setting) for one in meaning if one.key in pair - chosen)
    is_one = thing.pronoun in ("it", "this") or not (thing.pronoun or thing.plural)
    return chosen <= pair and any(not (is_one and one.plural) and action_of(one, statement, setting) for one in rivals)


def _candidates(thing: Thing, statement: Statement, setting: Setting) -> Iterator[Meaning]:
    paragraph = setting.paragraph
    if not (thing.name or thing.pronoun):
        yield (thing,)
        yield from unnamed(setting) if not statement.predicate.objects else ()
        return
    # In "A shall continue and B shall continue until X, and shall then stop", both stop.
    goes_on = (
        paragraph.same_sentence and [one.words for one in paragraph.subjects[0]] == [thing.words]
        if paragraph.subjects
        else False
    )
    if goes_on and paragraph.ends_together and any(manner.key == "then" for manner in statement.predicate.manners):
        yield (*paragraph.subjects[1], thing)
    yield from meanings_of(thing, setting)


def _meaning(thing: Thing, acting: _Acting, statement: Statement, setting: Setting) -> Meaning:
    """What a subject stands for. A general word in a description is the particular thing that came before."""
    if thing in acting:
        return tuple(one for one, _ in acting[thing])
    if thing.pronoun == "it" and statement.predicate.told and statement.predicate.passive:  # "it can be seen that"
        return ()
    meanings = meanings_of(thing, setting)
    first = next(meanings, ())
    particular = next(meanings, ()) if not thing.pronoun else ()
    return particular if particular and (particular[0].name != thing.name or statement.measures) else first


def _duties(
    statement: Statement, acting: _Acting, meanings: dict[Thing, Meaning], tree: Tree, setting: Setting
) -> Iterator[Duty]:
    stated = tuple(stated_of(proviso, setting) for proviso in statement.provisos)
    if statement.form in ("interval", "allowance"):
        yield interval_of(statement, stated, setting)
    elif statement.form != "duty":
        exempts = statement.describes if statement.form == "exemption" else None
        duty = Duty(
            conditions=settled(stated, setting, False, False), description=statement.describes, places=statement.places
        )
        yield replace(duty, cites=exempts, overrides=True) if exempts else duty
    else:
        actions = [
            duty
            for pairs in acting.values()
            for one, action in pairs
            for duty in duties_of(one, action, statement, stated, setting)
        ]
        if "inner" in statement.traits and not any(map(_binds, actions)):
            acting, actions = {}, []
        yield from actions
        if len(acting) < max(1, len(statement.subjects)):
            may_be_a_step = _may_be_a_step(statement, stated, setting)
            for duty in described(statement, meanings, stated, tree, setting):
                yield replace(duty, may_be_a_step=may_be_a_step)


def _may_be_a_step(statement: Statement, stated: Sequence[Stated], setting: Setting) -> bool:
    """Whether a statement with no known action stands where a step would: in a sequence, or in answer to a fault."""
    answers = "inner" in statement.traits and any(is_fault(part) for one in stated for part in one.parts)
    if statement.force != "shall" or not (answers or setting.paragraph.stepwise):
        return False
    return setting.happenings.could_be_one(setting.subjects, statement.predicate.verb)


def _binds(duty: Duty) -> bool:
    """Whether an action inside a "so that" is a duty, and not only the reason for the one around it."""
    return (
        duty.force != "may"
        and bool(duty.action and duty.action.fact)
        and bool(duty.conditions or duty.time or duty.negated)
    )


def _after(statement: Statement, duties: Sequence[Duty], setting: Setting) -> Paragraph:
    """The paragraph after one statement. Where a person is to provide something, that is what it was about."""
    paragraph, predicate, known = setting.paragraph, statement.predicate, setting.knowledge
    for duty in duties:
        paragraph = with_duty(paragraph, duty, setting.happenings)
    if statement.form in ("scope", "heading") and duties[0].conditions and not paragraph.starts:
        paragraph = replace(paragraph, starts=duties[0].conditions if statement.form == "heading" else ())
    objects = [thing for thing in statement.provides.things if thing not in statement.subjects] or predicate.objects
    others = [*(thing for part in predicate.parts for thing in part.things), *setting.nearby]
    agents = all(thing.name in known.people or thing.key in known.means for thing in setting.subjects)
    subjects = predicate.objects if agents and statement.provides.things and predicate.objects else setting.subjects
    paragraph = with_things(paragraph, subjects, objects, others) if "inner" not in statement.traits else paragraph
    trains = _trains_concerned(statement) if all(duty.description for duty in duties) else None
    return replace(
        paragraph, stepwise=paragraph.stepwise or statement.form == "heading", trains=trains or paragraph.trains
    )


def _trains_concerned(statement: Statement) -> Words | None:
    """The words that limit some controls to certain trains, and so limit what the paragraph goes on to say of them."""
    for thing in statement.subjects:
        keys = [words.key for words in thing.beside]
        if "for train" in keys and (limits := thing.beside[keys.index("for train") + 1 :]):
            text, key, gist = (" ".join(getattr(one, field) for one in limits) for field in ("text", "key", "gist"))
            return Words(text, key, gist)
    return None


def _loose(obligation: Obligation, duties: Sequence[Duty], tree: Tree, setting: Setting) -> Iterator[Measure]:
    """The figures among an obligation's own words that no duty took, each with the parameter that it is most like."""
    taken = places_of(tuple(duties)).union(*(statement.lost for statement in obligation.statements))
    for figure in tree.figures:
        if figure.amount and figure.places <= obligation.own and not figure.places <= taken:
            yield named_loosely(Measure(figure.amount, threshold=figure.in_condition), tree, setting)
