"""Stage 5: comparison across crossings, the diff between two Orders, and lint."""
