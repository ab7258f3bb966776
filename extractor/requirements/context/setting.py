"""What one statement is settled against."""

from msgspec import Struct

from extractor.requirements.context.happenings import Happenings
from extractor.requirements.context.paragraph import Paragraph
from extractor.requirements.knowledge import Knowledge
from extractor.requirements.rulebook import Rulebook
from extractor.requirements.tree.records import Thing


class Setting(Struct, frozen=True):
    """The rules, the paragraph so far, the statement's own subjects, and the things that its conditions name."""

    rules: Rulebook
    happenings: Happenings
    paragraph: Paragraph
    subjects: tuple[Thing, ...] = ()
    nearby: tuple[Thing, ...] = ()

    @property
    def knowledge(self) -> Knowledge:
        """What is known of crossings."""
        return self.happenings.knowledge
