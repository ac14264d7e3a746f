"""Make free space from drawings: outlines, rooms, walls, obstacles and doors."""
