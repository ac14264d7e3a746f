"""Make a floor from a robot's occupancy map."""
