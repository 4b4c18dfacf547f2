"""Files in, text with its places out: YAML as nodes, and CSV and XLSX as cells."""
