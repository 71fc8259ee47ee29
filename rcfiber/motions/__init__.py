"""Recorded ground motions: reading them, and measuring them."""
