"""Make a building of a drawing: try readings, keep the best, and say what is doubtful."""
