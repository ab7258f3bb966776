"""Orders from legislation.gov.uk. This is the only part of lcx that uses the network."""
