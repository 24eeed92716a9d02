"""Finding the scores in a program's output, or the iterates in its log.

We find the answer by the form, the position and the titles of the numbers. A sum near 1 counts as
form. *We never choose numbers because they are the right scores.* So we do not take a right iterate
in place of a wrong final result. If these signs do not decide, we ask the user to choose.
A file of nothing but numbers is read by `formats/score_files`.

frames        tables under a header: CSV, and what pandas, R or SQL print
lines         the numbers and words of each other line
blocks        lines of one shape that follow each other
readings      the ways in which a block can be read as pages and scores
last_answer   the block that is the answer
step_logs     the blocks that are iterates
"""
