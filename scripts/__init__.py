"""Tools for building, testing and documenting the plugin. Not part of it."""
