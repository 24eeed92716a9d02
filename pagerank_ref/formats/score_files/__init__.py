"""Files of numbers: a vector, a program's output, or a log of iterates. Out come `Entry`s.

One rule holds here: *form and place decide which lines are the answer, and never the values.* So a
wrong result cannot hide behind a right iterate.

entries        a number as it was printed
number_files   a file of nothing but numbers, or a table with a header
printouts      the same as JSON, or as Python or R prints it

A program's output has other lines too. We read it in four steps.

lines          each line's numbers and words, with the `vocabulary` that programs print
blocks         lines of one shape that follow each other
readings       the vectors in one block
last_answer    the block that is the answer; or, in `step_logs`, the blocks that are iterates
"""
