"""What the engine found, in no language. Everything after the engine reads only this."""
