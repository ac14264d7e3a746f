"""One floor in local metres: its mesh, beams of sight, clearance and shortest paths."""
