"""The survey planner: shared walls, floor area, objects and linked stops; and its verifier."""
