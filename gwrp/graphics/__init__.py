"""Colours, shading and Matplotlib plots, from plain geometry: plans and reports both use them."""
