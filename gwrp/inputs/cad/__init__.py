"""Make a floor from the entities of a CAD file: guess their roles and their unit."""
