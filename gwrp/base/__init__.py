"""What all else builds on: errors, messages, parameters, progress, budgets and their prices."""
