"""What all else builds on: errors, messages, parameters, progress, and counted work."""
