"""How results look in QGIS: the QML files, and the groups in the layer tree."""
