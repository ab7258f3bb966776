"""Pass 2, parse: a whole sentence's tokens, to the ways in which they can be grouped."""
