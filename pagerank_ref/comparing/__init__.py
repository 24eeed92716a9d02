"""Running listings and users' functions, for `compare` and for the `--method` of other commands.

comparison   `compare` itself
plan         the runs that the settings ask for
running      makes one run, and finds its distance from the answer
trial        the record of one run
time_limit   ends a run that takes too long
contenders   what a name stands for
calls        the arguments of a listing or a function
observing    runs a listing or a function, and counts its work
results      reads what a function returns or yields
curves       finds the change at each step of a function that does not yield its iterates
verdict      proves bounds on the error of a result
table        the runs as rows of a table
figures      the runs as a figure
"""
