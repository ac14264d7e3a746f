"""The fewest rows of a table that hold every column, and a lower bound on that number."""
