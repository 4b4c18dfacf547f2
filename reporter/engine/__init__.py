"""A Spec in, Results out. No code here knows a method's name, and Results know no language."""
