"""Running many piers into one folder."""
