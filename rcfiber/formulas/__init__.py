"""Closed-form predictions, one module a source. Functions take and give N, mm and MPa unless they say otherwise."""
