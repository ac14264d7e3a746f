"""Observation points and a walking route on a grid of heights."""
