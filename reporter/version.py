"""The version that reports name in their footer."""

VERSION = "1.1.0"
