"""From the duties of a reading to the rules that a controller follows and a monitor judges."""
