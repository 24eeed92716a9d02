"""Finding the scores in a program's output, or the iterates in its log.

One rule holds here: *form, place and titles decide what the answer is, and never whether it is
right.* So a wrong result cannot hide behind a right iterate. If they do not decide, we ask.
A file of nothing but numbers is read by `formats/score_files`.

frames        tables under a header: CSV, and what pandas, R or SQL print
lines         the numbers and words of each other line
blocks        lines of one shape that follow each other
readings      the ways in which a block can be read as pages and scores
last_answer   the block that is the answer
step_logs     the blocks that are iterates
"""
