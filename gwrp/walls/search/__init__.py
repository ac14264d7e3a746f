"""Method 0: choose viewpoints and their order together."""
