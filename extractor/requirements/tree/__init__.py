"""Pass 3, tree: a grouping, to duties, conditions, times and measures. It knows nothing outside its sentence."""
