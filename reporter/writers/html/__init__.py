"""A document as one HTML file that needs nothing else: MathML, inline SVG, embedded fonts, and no script."""
