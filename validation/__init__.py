"""The studies that reproduce the papers and score the model. `python -m validation --help` lists them."""
