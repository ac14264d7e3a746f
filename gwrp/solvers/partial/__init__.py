"""Partial cover with a tour and links: stops, their network and their order, chosen together."""
