"""Pass 5, checks: settled duties, to the words that cannot be trusted."""
