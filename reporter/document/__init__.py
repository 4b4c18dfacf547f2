"""Results and a language in, a `Document` out. All of a report's structure and wording is decided here, once."""
