"""Files of matches. A `Table` of rows goes in, and a `Season` comes out."""
