"""Measures notation with the shipped fonts' widths, and breaks it into lines. All writers use it."""
