"""Files that hold a number for each page. `oracle/outputs` reads programs' output with these too.

entries        a number as it was printed
number_files   a file of nothing but numbers
literals       JSON and Python values, wherever they stand in a text
columns        which column holds the pages, and which holds the scores
vocabulary     the words that programs use in titles
"""
