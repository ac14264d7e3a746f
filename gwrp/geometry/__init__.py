"""Floors, sight and shortest paths, all in local metres."""
