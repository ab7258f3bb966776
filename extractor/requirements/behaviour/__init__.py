"""From settled duties to the rules that a controller follows and a monitor judges."""
