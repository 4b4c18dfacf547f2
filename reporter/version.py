"""The version that reports name in their footer."""

VERSION = "1.0.0"
