"""Takes a parsed duty apart: who, with what force, and each thing said of them with the parts that go with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from extractor.requirements.grammar.parser import Phrase
from extractor.requirements.reading.conditions import Stated, read_conditions
from extractor.requirements.reading.scene import Scene
from extractor.requirements.reading.things import Mention, is_adverb, mentions, standing_for
from extractor.requirements.reading.tree import Force, Thing

_GENERAL = {"light": "light lamp signal", "device": "warning", "line": "line", "marking": "line", "barrier": "barrier"}
_PARTS_OF_BARRIER = frozenset({"top", "tip", "underside", "underclearance"})


@dataclass(slots=True)
class Said:
    """One predicate of a duty. `parts` are all that stand with it but its conditions, manners and "not"s."""

    predicate: Phrase
    force: Force = "shall"
    nots: int = 0
    manners: list[str] = field(default_factory=list)
    conditions: list[Stated] = field(default_factory=list)
    parts: list[Phrase] = field(default_factory=list)
    joint: str = ""

    @property
    def negated(self) -> bool:
        """Whether an odd number of words deny it."""
        return bool(self.nots % 2)

    def take(self, phrase: Phrase, parts: Sequence[Phrase], scene: Scene, fronted: bool = False) -> None:
        """Add a phrase's own adverbs, and some parts."""
        self.nots += len(phrase.all("not"))
        self.manners += phrase.names("manner")
        earlier: list[Stated] = []
        for part in parts:
            if "condition" in part:
                restricts = self.negated or "only" in self.manners
                stated = [replace(its, fronted=fronted) for its in read_conditions(part["condition"], scene, restricts)]
                if "or" in part.names("joint") or _runs_on(earlier, stated, part, fronted):
                    scene.words.not_read(part.leaves[0])
                    stated = _as_occasions(self.conditions, stated)
                self.conditions += stated
                earlier = stated
            elif is_adverb(part):
                self.take(part, (), scene)
            elif "junk" not in part:
                self.parts.append(part)


def _runs_on(earlier: Sequence[Stated], stated: Sequence[Stated], part: Phrase, fronted: bool) -> bool:
    """ "if A if B" has lost its "and" or its "or"."""
    bare = part.leaves[0].kind == "IF" and part.leaves[0].text.lower() == "if" and not fronted
    return bool(earlier) and bare and earlier[-1].marker == stated[0].marker


def _as_occasions(conditions: list[Stated], stated: list[Stated]) -> list[Stated]:
    """Take either condition as enough, which asks the more of the crossing."""
    if not conditions or len(stated) > 1:
        return stated
    last = conditions.pop()
    return [replace(last, cases=last.cases + stated[0].cases, span=(last.span[0], stated[0].span[1]))]


def subjects_of(phrase: Phrase, scene: Scene) -> list[Mention]:
    """A duty's subjects, with what any pronoun, "the lights" or "their tips" stands for."""
    named = mentions(phrase["subject"], scene.words) if "subject" in phrase else []
    resolved: list[Mention] = []
    for its in (_with_its_owner(_as_the_whole(its), scene) for its in named):
        meant = _meant(its, scene, len(named) == 1)
        if its.pronoun and not meant:
            meant = list(scene.subjects)
            scene.words.unread += [its.thing.span] * (not meant)
        resolved += standing_for(its, meant) if meant else [its]
    return resolved


def _as_the_whole(its: Mention) -> Mention:
    """The bounds of "no part of a barrier" are the barrier's."""
    thing = its.thing
    if thing.name != "part" or not thing.owner or thing.which not in ("no", "any", "each"):
        return its
    whole = replace(thing.owner, which=thing.which, details=thing.owner.details + thing.details)
    return replace(its, thing=whole, beside=its.beside[1:], pronoun=whole.name == "they")


def _with_its_owner(its: Mention, scene: Scene) -> Mention:
    """ "their tips" are those of the barriers or the gates, whichever the paragraph speaks of."""
    thing = its.thing
    if thing.name not in _PARTS_OF_BARRIER or (thing.owner and thing.owner.name != "they") or thing.details:
        return its
    owners = [name for name in ("gate", "barrier") if name in scene.paragraph.nouns]
    owners = owners or ["barrier"] * (thing.name == "underclearance")
    return replace(its, thing=replace(thing, owner=Thing(owners[0]))) if len(owners) == 1 else its


def _meant(its: Mention, scene: Scene, alone: bool) -> list[Mention]:
    if alone and len(scene.meant) > 1 and any(other.key == its.key for other in scene.meant):
        return list(scene.meant)
    kinds = _GENERAL.get(its.thing.name, "").split() if not its.thing.marks and its.thing.which != "a" else ()
    return [m for m in scene.meant if its.pronoun or (m.key != its.key and any(kind in m.key for kind in kinds))]


def said_of(phrase: Phrase, scene: Scene, subjects: Sequence[Mention], inherited: Said) -> list[Said]:
    """Each predicate of a duty, with what it shares with the others."""
    shared = replace(inherited, manners=list(inherited.manners), conditions=list(inherited.conditions), parts=[])
    shared.nots += _denials(phrase, subjects)
    for front in phrase.all("front"):
        shared.take(Phrase(0, 0), [front], scene, fronted=True)
    held = [part for its in subjects[:1] for part in its.parts if "condition" in part]
    before_modal = shared.nots
    _take_modal(shared, phrase)
    shared.take(phrase, [*held, *phrase.all("part")], scene, fronted=True)
    made: list[Said] = []
    joints = {joint.end: joint.name for joint in phrase.all("joint")}
    for predicate in _predicates(phrase):
        said = replace(shared, predicate=predicate, manners=list(shared.manners), conditions=[], parts=[])
        said.joint = joints.get(predicate.start, "")
        if made and "modal" in predicate:
            said.nots, said.manners = before_modal, []
            _take_modal(said, predicate)
        elif made and said.joint == "and" and shared.nots != before_modal:
            scene.words.not_read(predicate)  # "shall not A and B"
        elif made:
            said.manners = [manner for manner in said.manners if manner not in ("then", "immediately")]
        said.take(predicate, predicate.all("part"), scene)
        made.append(said)
    share_trailing(made)
    for said in made:
        said.conditions = [*shared.conditions, *said.conditions]
        said.parts += [part for part in shared.parts if said is made[0] or "amount" not in part]
    return made


def _predicates(phrase: Phrase) -> Iterator[Phrase]:
    """ "there shall be left X" is "X shall be left"."""
    for predicate in phrase.all("predicate") or [Phrase(phrase.end, phrase.end)]:
        roles = {
            "verb": phrase.all("moved") or predicate.all("verb"),
            "part": phrase.all("much") + predicate.all("part"),
        }
        yield (
            replace(predicate, roles=predicate.roles | roles) if phrase.roles.keys() & {"moved", "much"} else predicate
        )


def _denials(phrase: Phrase, subjects: Sequence[Mention]) -> int:
    """The "no" of "no barrier shall", and the "neither" of "neither A nor B shall"."""
    return sum(its.thing.which == "no" for its in subjects[:1]) + sum(
        len(its.all("not")) for its in phrase.all("subject")[-1:]
    )


def _take_modal(said: Said, phrase: Phrase) -> None:
    modal = phrase.named("modal") or said.force
    denies = "not" in phrase
    if modal == "need" or ("ability" in phrase and modal == "may"):
        said.force, said.nots = "need not", said.nots - (denies or said.negated)
    elif modal == "cannot" or (modal == "may" and (denies or said.negated)):
        said.force, said.nots = "shall", said.nots + (modal == "cannot")
    else:
        said.force = modal  # type: ignore[assignment]


def share_trailing(made: Sequence[Said]) -> None:
    """In "A and B until X", the condition at the end governs A too, unless A has its own or B comes after it."""
    for earlier, later in zip(made[-2::-1], made[:0:-1], strict=True):
        own = [its for its in earlier.conditions if not its.already and not its.fronted]
        if own or "then" in later.manners or any("amount" in part for part in (*earlier.parts, *later.parts)):
            continue
        lasting = "keep" in earlier.predicate.names("aspect") or earlier.predicate.named("verb") == "continue"
        earlier.conditions += [
            its for its in later.conditions if not (its.already or its.fronted) and (lasting or its.marker != "until")
        ]
