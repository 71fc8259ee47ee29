"""The computations that several analyses share. They write no report and print nothing."""
