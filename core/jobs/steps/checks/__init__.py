"""What the log says of a run, and its warnings."""
