"""Printed pages, from a PDF's text layer or from OCR: words with places become lines in reading order."""
