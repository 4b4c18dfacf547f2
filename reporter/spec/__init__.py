"""Files in, a Spec out. Every fault that can be found without computing is found here, with its file and line."""
