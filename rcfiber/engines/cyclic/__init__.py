"""The cyclic analysis of one pier, from its case to its summary."""
