"""spaCy's matchers, over a bare vocabulary and lcx's own tokens. spaCy is loaded when the first is made."""

from collections.abc import Iterable
from typing import Any


class _Matching:
    def __init__(self) -> None:
        from spacy.tokens import Doc  # first, as in spaCy itself: it and the vocabulary import each other
        from spacy.vocab import Vocab

        self._vocab, self._doc = Vocab(), Doc


class Phrases(_Matching):
    """Finds listed phrases among words. Each phrase is its words with spaces between."""

    def __init__(self, phrases: Iterable[str]) -> None:
        super().__init__()
        from spacy.matcher import PhraseMatcher

        self._matcher = PhraseMatcher(self._vocab)
        # The matcher takes a phrase as its words' ids too, which saves making thousands of documents.
        ids: list[Any] = [[self._vocab.strings.add(word) for word in its.split()] for its in phrases if " " in its]
        self._matcher.add("phrase", ids)

    def __call__(self, words: list[str]) -> list[tuple[int, int]]:
        """Where each phrase of several words starts and ends."""
        return [(start, end) for _, start, end in self._matcher(self._doc(self._vocab, words=words))]


class Patterns(_Matching):
    """Finds named token patterns among words."""

    def __init__(self, patterns: Iterable[tuple[str, list[list[dict[str, Any]]]]]) -> None:
        super().__init__()
        from spacy.matcher import Matcher

        self._matcher = Matcher(self._vocab, validate=True)
        for name, alternatives in patterns:
            self._matcher.add(name, alternatives)

    def __call__(self, words: list[str]) -> list[tuple[str, int]]:
        """The name of each pattern that matches, and where it starts."""
        found = self._matcher(self._doc(self._vocab, words=words))
        return [(self._vocab.strings[name], start) for name, start, _ in found]
