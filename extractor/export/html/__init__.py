"""Pages that work offline, and the diagrams in them."""
