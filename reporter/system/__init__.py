"""What the machine is asked for: whole-file writes, worker processes, and the package's own files."""
