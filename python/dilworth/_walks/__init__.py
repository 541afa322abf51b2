"""Safe sequences, and the decomposition of a weighted graph into weighted walks."""
