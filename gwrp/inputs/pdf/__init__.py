"""From a page of a PDF file to a drawing, whose styles are its pens and fills."""
