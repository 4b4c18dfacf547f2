"""What a PDF report stores, so that it can be computed again."""
