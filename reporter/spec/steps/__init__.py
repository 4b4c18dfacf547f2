"""Reads one step of a method, and finds every fault of its form."""
