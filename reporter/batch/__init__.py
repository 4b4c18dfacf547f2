"""A spec and a table in, one report for each row and a summary out."""
