"""The units that a DXF file's header can state."""

#: Metres per unit, by ``$INSUNITS``.
INSUNITS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
#: The codes of inches, feet, yards and survey feet.
IMPERIAL = 1, 2, 10, 21
