"""A document as a Word file, with native equations, tables and styles."""
