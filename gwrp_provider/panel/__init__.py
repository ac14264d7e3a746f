"""The dock in which a survey is planned by hand. What it does is in ``gwrp.editing``."""
