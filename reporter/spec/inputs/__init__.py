"""Inputs: how a method declares them, and the values that are entered for them."""
