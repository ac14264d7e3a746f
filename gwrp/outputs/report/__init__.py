"""One self-contained HTML file to print and take on site."""
