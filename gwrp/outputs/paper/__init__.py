"""A document, and how it is written as HTML and as PDF. It knows nothing of plans."""
