"""Workbooks: the tables that go in them, how they look, and how a saved one is updated in place."""
