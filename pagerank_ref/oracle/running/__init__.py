"""Step 2 of a check. A `Case` goes in; an `Answer` comes out, or `NoAnswer` is raised.

function     calling a Python function
worker       calling it in another process, so that a crash or a hang cannot stop the check
timed_call   a time limit on a function in this process
drafts       a student's functions, each in a file of its own
draft_files  reading those files from a folder or a zip
command      the words of a command, and its process
program      running that command, with the case in files
capturing    what a function prints
printed      the answer in a program's output
answers      `Answer` and `NoAnswer`
"""
