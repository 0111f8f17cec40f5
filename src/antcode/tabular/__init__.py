"""Reading and writing users' files. Knows nothing of antennas."""
