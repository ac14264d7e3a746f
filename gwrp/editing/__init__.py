"""A survey that is changed by hand, step by step. The panel shows it, and decides nothing."""
