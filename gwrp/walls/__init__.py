"""The whole-wall planner: its scene, search, bound, published methods, verifier and audit."""
