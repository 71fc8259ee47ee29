"""Material and member laws as pure NumPy functions, in N, mm and MPa."""
