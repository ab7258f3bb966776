"""Changes a saved workbook in place. Whatever it does not touch, it carries through byte for byte."""
