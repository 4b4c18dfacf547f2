"""A document as PDF/A-3u: HTML for the text, laid out by WeasyPrint, and sketches for the maths and the figures."""
