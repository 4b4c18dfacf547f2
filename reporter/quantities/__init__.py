"""Typed text in, exact quantities out: units, dimensions, reading a number and rounding it for print."""
