"""Stage 4: the reference controller, and the monitors that judge it or a real log.

The machine (design, machine, plant, world) and the monitors (observer, monitors, judge) never import each other, so
their agreement means something. Both read the behaviour rules, and only `verify` and `check` see both.
"""
