"""The time-history analysis of one pier."""
