"""A document in, the bytes of a file out. A writer only draws: it decides no wording and no order."""
