"""The graph formats that are read in Python, and the files that are recognised but not read."""
