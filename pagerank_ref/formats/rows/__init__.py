"""Bytes to rows, for every reader: compression, encodings, separators, comments and limits."""
