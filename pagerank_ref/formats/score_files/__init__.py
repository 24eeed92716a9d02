"""Files of numbers: a vector, a program's output, or a log of iterates. Out come `Entry`s."""
