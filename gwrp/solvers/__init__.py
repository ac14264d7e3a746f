"""Ways to choose viewpoints and a route, and bounds on what any of them can reach."""
