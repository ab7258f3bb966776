"""`make bench`: times whole processes, each beside its baseline in the same run."""
