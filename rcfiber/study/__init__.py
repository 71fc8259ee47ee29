"""One simulation and its comparison, and many of them: a batch or a sweep."""
