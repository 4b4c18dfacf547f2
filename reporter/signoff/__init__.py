"""Finished reports in: signed, verified, taken apart, compared, or attached to a drawing."""
