"""What shows in QGIS's window, beside the toolbox."""
