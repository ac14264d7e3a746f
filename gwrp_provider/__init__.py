"""The plugin, its Processing provider, and the bridge between QGIS layers and the engine."""
