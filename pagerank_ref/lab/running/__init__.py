"""Running a listing line by line.

menu            the choices, and the call that each stands for
runs            the moments of that call (one for each line that runs), and their variables
code            what each line reads and writes
scores          where a listing keeps its scores
old_addresses   the moments as version 1.2.0 counted them
"""
