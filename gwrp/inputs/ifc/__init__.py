"""From an IFC model to a building. Only ``elements`` and ``georeference`` know IfcOpenShell."""
