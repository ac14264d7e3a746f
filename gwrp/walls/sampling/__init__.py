"""Where candidate viewpoints come from."""
