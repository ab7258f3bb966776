"""What the reader, the controller and the monitors share: facts, the rules over them, and a log's signals."""
