"""A page of a PDF file, or a picture, as a building."""
