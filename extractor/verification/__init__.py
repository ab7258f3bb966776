"""Sets the monitors against the controller (`verify`) or against a real log (`check`)."""
