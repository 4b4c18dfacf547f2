"""A formula's tree in, mathematical notation out. Our typesetter, MathML and Word's OMML are three readings of it."""
