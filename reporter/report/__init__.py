"""Results and a language in, a PDF out: maths, charts and figures as vector pictures, pages from templates."""
