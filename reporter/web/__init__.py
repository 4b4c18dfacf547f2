"""The local web page and its API: a thin front end over the same Spec and Results as the command line."""
