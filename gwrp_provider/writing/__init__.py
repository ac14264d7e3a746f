"""From the engine's rows and grids to files and layers: all of a run's outputs, or none."""
