"""Data only: the built-in methods, the K table, the materials and the products."""
