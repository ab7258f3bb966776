"""The monitors: an Order's rules as checks on a log. They never import the controller that they judge."""
