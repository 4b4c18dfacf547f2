"""Text in, one tree out. The tree gives the dimension check, the exact value and both printed lines."""
