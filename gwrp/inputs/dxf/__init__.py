"""Read a DXF or DWG file as a drawing."""
