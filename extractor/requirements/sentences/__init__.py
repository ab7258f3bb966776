"""An Order's clauses as whole sentences, each with its lead-in. The passes start from these."""
