"""From the pixels of a floor plan to a drawing of its walls, doors and windows."""
