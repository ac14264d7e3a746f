"""Lower bounds on the length of a tour that must meet each of some regions."""
