"""The model as OpenSees commands, and everything that runs or writes them."""
