"""Reads a method: its inputs, tables and examples."""
