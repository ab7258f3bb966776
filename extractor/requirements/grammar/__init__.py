"""Words in order become phrases with roles, by the rules in lexicon.yaml and grammar.yaml."""
