"""A formula as a function of one variable: its roots, extreme values, integrals and derivatives.

These trees hold no call of an author's function and no total. The engine has written those out.
"""
