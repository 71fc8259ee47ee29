"""Timings and stress runs. `docs/performance.md` has the commands and the results."""
