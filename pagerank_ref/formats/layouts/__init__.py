"""One file for each format. A graph's reader fills in a `Draft` from a `Table` of rows."""
