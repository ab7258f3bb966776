"""Stage 3: clauses become requirements, with their kinds, values, devices and behaviour rules."""
