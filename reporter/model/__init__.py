"""What a spec and its methods are once they are read. No YAML is left in it, and nothing is computed yet."""
