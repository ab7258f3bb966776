"""The reference controller: a statechart built from an Order's rules, its interpreter, and a simulated world."""
