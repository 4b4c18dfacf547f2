"""The points of charts. They come from the method itself, run again with other values."""
