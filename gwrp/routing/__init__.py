"""Routes: their model, the cost of travel between places, and the order of stops."""
