"""Pass 4, context: a tree and its paragraph so far, to duties with their pronouns, events and steps settled."""
