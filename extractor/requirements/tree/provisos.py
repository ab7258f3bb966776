"""A duty's conditions, as they stand. A joint that can be read in two ways is left with no role."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from extractor.requirements.parse.phrase import Phrase
from extractor.requirements.tree.clauses import cases_of, joined, moment_of
from extractor.requirements.tree.records import NOWHERE, Cases, Clause, Proviso
from extractor.requirements.tree.source import Source, frame, places

OCCASIONS = frozenset({"if", "when", "after", "whenever"})


def provisos_of(phrase: Phrase, source: Source, restricts: bool) -> list[Proviso]:
    """Conditions in a row. "When A and when B" names two occasions, unless the duty `restricts`, and needs both."""
    ones = phrase.all("one") or [phrase]
    only = "only" in phrase.names("manner")
    manners = {manner.end: manner.name for manner in phrase.all("manner") if manner.name not in ("only", "also")}
    provisos = [
        replace(_in_a_manner(proviso, manners.get(one.start, "")), only=only)
        for one in ones
        for proviso in _provisos(one, source)
    ]
    if provisos[0].marker == "unless" and set(phrase.names("joint")) == {"or"}:  # "except when A or when B"
        provisos = [replace(one, marker="unless") if one.marker in ("when", "while") else one for one in provisos]
    joint = _joint(provisos, set(phrase.names("joint")), only or restricts) if len(ones) > 1 else "and"
    if joint == "or":
        provisos = [_any_of(provisos, phrase, source)]
    small = frame(phrase, "pair", "manner", *(["joint"] if joint else [])) if "one" in phrase else NOWHERE
    return [*provisos[:-1], replace(provisos[-1], places=provisos[-1].places | small)]


def _in_a_manner(proviso: Proviso, manner: str) -> Proviso:
    said = f"{manner} as soon as" if proviso.prompt else manner
    cases = tuple((replace(case[0], manner=said), *case[1:]) for case in proviso.cases)
    return replace(proviso, cases=cases) if manner else proviso


def _joint(provisos: Sequence[Proviso], joints: set[str], restricts: bool) -> str | None:
    """ "or" if any of some conditions will do, "and" if all are needed, and None if that is unclear."""
    markers = {proviso.marker for proviso in provisos}
    if joints == {"or"}:
        return "or" if markers <= OCCASIONS or len(markers) == 1 else None
    if joints == {"and"} and markers <= {"when", "whenever", "if"} and not restricts:
        return "or" if "if" not in markers or all(map(_is_of_a_failure, provisos)) else None
    return "and" if joints == {"and"} else None


def _is_of_a_failure(proviso: Proviso) -> bool:
    predicates = (clause.predicate for case in proviso.cases for clause in case)
    return all("fail" in (predicate.verb, *predicate.aspects) for predicate in predicates)


def _any_of(provisos: Sequence[Proviso], phrase: Phrase, source: Source) -> Proviso:
    """Conditions, any one of which will do, as one. A "while" among them belongs to the one that it stands in."""
    occasions = [proviso for proviso in provisos if proviso.marker != "while"] or provisos
    markers = {proviso.marker for proviso in occasions}
    cases: list[tuple[Clause, ...]] = []
    meanwhile: tuple[Clause, ...] = ()
    for proviso in provisos:
        if proviso in occasions:
            cases += [(*case, *meanwhile) for case in proviso.cases]
        meanwhile = () if proviso in occasions else proviso.cases[0]
    return replace(
        occasions[0],
        marker=markers.pop() if len(markers) == 1 else "when",
        cases=tuple(cases),
        words=source.words(phrase),
        several=True,
        prompt=all(proviso.prompt for proviso in occasions),
        places=NOWHERE.union(*(proviso.places for proviso in provisos)),
    )


def _provisos(phrase: Phrase, source: Source) -> Iterator[Proviso]:
    """One condition. Any that stands inside it says what must be so meanwhile, and comes first."""
    inside = [*phrase.all("within"), *(inner for event in phrase.all("event") for inner in event.all("meanwhile"))]
    if len(phrase.all("event")) == 1 or not any("meanwhile" in event for event in phrase.all("event")):
        for inner in (proviso for one in inside for proviso in _provisos(one, source)):
            yield replace(inner, marker="while") if inner.marker in OCCASIONS else inner
        cases = _alternatives(phrase, source) if "case" in phrase else cases_of(phrase, source)
    else:
        cases = joined([_with_meanwhile(event, source) for event in phrase.all("event")], phrase.all("joint"))
    words, marker = source.words(phrase), phrase.get("marker")
    if not cases:  # "A and B or C" can be read two ways
        cases = ((Clause(source.words(phrase, without=phrase.all("marker")), whole=False),),)
    yield Proviso(
        "when" if phrase.named("marker") == "as soon as" else phrase.named("marker"),
        cases,
        words,
        already=any("already" in inner.names("manner") for inner in phrase.within("manner")),
        prompt=bool(marker) and any(leaf.name == "as soon as" for leaf in phrase["marker"].leaves),
        places=frame(phrase, "marker", "joint", "pair"),
    )


def _with_meanwhile(event: Phrase, source: Source) -> Cases:
    """One of a list of events, with what must be so while it happens."""
    own = cases_of(Phrase(event.start, event.end, event.leaves, {"event": [event]}), source)
    inner = [proviso for phrase in event.all("meanwhile") for proviso in _provisos(phrase, source)]
    if any(len(proviso.cases) > 1 or proviso.marker not in (*OCCASIONS, "while") for proviso in inner):
        return own
    states = tuple(replace(one, places=one.places | proviso.places) for proviso in inner for one in proviso.cases[0])
    return tuple((*case, *states) for case in own)


def _alternatives(phrase: Phrase, source: Source) -> Cases:
    """The cases of "until either A after B, or if C, after D"."""
    cases = []
    for case in phrase.all("case"):
        clauses = [
            moment_of(Phrase(one.start, one.end, one.leaves, {"event": [one]}), source) for one in case.all("event")
        ]
        after = moment_of(case["after"], source) if "after" in case else None
        small = frame(case) | places(*case.all("marker"))
        cases.append((*clauses[:-1], replace(clauses[-1], after=after, places=clauses[-1].places | small)))
    return tuple(cases)


def in_a_row(parts: Sequence[Phrase], source: Source, restricts: bool, fronted: bool) -> list[Proviso]:
    """The conditions of some parts of a duty, each joined to the one before as its words say."""
    provisos: list[Proviso] = []
    for at, part in enumerate(parts):
        later = [replace(proviso, fronted=fronted) for proviso in provisos_of(part["condition"], source, restricts)]
        adjoins = at > 0 and parts[at - 1].end == part.start and len(later) == 1
        ends_in_or = any("or" in (*rest.names("joint"), *rest["condition"].names("joint")) for rest in parts[at:])
        if adjoins and ends_in_or and len(provisos) > 1 and _says_if(provisos[-2]) and _says_if(later[0]):
            provisos[-2:] = _as_one_case(*provisos[-2:])
        linked = _linked(provisos[-1], later[0], part, source, ends_in_or) if adjoins else None
        if linked:
            provisos[-1] = linked
        else:
            small = frame(part, *(["joint"] if part.named("joint") != "or" else []))
            provisos += [*later[:-1], replace(later[-1], places=later[-1].places | small)]
    return provisos


def _as_one_case(last: Proviso, state: Proviso) -> list[Proviso]:
    """In "if A when B, or if C", B goes with A alone."""
    if state.marker not in ("when", "while") or not _is_single(state):
        return [last, state]
    cases = (*last.cases[:-1], (*last.cases[-1], *state.cases[0]))
    words = replace(last.words, places=last.words.places | state.words.places)
    return [replace(last, cases=cases, words=words, places=last.places | state.places)]


def _linked(last: Proviso, later: Proviso, part: Phrase, source: Source, ends_in_or: bool) -> Proviso | None:
    """Two neighbouring conditions as one, where the second is an alternative to the first or says more of it."""
    joint, bare = part.named("joint"), part.start == part["condition"].start
    both = last.words.places | places(part)
    words = replace(last.words, text=source.lattice.written(both), places=both)
    alike = last.marker == later.marker or {last.marker, later.marker} <= OCCASIONS
    if alike and (joint == "or" or (not joint and not last.fronted and _says_if(last) and _says_if(later))):
        # "if A, if B, or if C" is a list. "if A if B" has lost its joint, so either is taken to be enough.
        small = later.places | frame(part, "joint") if ends_in_or else NOWHERE
        return replace(last, cases=last.cases + later.cases, words=words, several=True, places=last.places | small)
    if not bare or not _is_single(later):
        return None
    (clause,), joined_places = later.cases[0], last.places | later.places
    if last.marker == later.marker == "after" and _is_single(last):  # "after A after B" puts B before A
        return replace(last, cases=((replace(last.cases[0][0], after=clause),),), words=words, places=joined_places)
    # "If A or B while C" says C of both, unless A is itself about what C is about.
    earlier = {thing.key for case in last.cases[:-1] for one in case for thing in one.subjects}
    if later.marker in ("when", "while") and any(thing.key in earlier for thing in clause.subjects):
        return replace(last, cases=(*last.cases[:-1], (*last.cases[-1], clause)), words=words, places=joined_places)
    return None


def _says_if(proviso: Proviso) -> bool:
    return proviso.words.text.lower().startswith("if ")


def _is_single(proviso: Proviso) -> bool:
    return len(proviso.cases) == 1 and len(proviso.cases[0]) == 1
