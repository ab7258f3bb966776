"""Pass 6, outputs: checked duties, to requirements with their text, values, devices, rules and English."""
