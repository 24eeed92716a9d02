"""Graphs written as rows of text. Each reader fills in a `Draft` from a `Table` of rows."""
