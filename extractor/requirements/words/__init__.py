"""Pass 1, words: a sentence, to tokens with their lexicon entries and tags."""
