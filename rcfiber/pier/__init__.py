"""The description of a pier, its checks, and the properties that follow from it."""
