"""A chart's points in, a sketch with axes and labels out."""
