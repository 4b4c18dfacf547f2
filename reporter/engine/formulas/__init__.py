"""A formula and a state in, a line out, with all that a checker needs to see before it."""
