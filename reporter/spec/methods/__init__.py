"""Reads a method: its parts, its tables and its examples."""
