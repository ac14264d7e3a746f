"""The command ``gwrp``."""
