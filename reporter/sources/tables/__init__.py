"""A CSV or XLSX file in, a grid of the cells that a person sees out."""
