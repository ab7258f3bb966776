"""JSON, CSV and DataFrames."""
