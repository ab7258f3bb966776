"""Stage 6: what engineers have typed into a workbook, and how it is kept from one run to the next."""
