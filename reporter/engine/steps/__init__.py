"""Runs one step: a step and the values so far in, its result out."""
