"""Vector pictures in a language: drawings of parts, and charts."""
