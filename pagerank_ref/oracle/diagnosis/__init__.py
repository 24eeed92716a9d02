"""Step 4 of a check. A failure goes in; a small case, a cause and advice come out.

We name a cause only if we reproduced it, or if a further experiment confirmed it.

explaining       the order of the steps below
shrinking        makes the failing case small
experiments      puts further cases to the program; what it finds is a `diagnosis`
search           finds the cause of some answers, which it holds as `evidence`
  combining        the known mistakes that reproduce them, each a change to an `equation`
  replaying        the right method whose iterates they are
  symptoms         patterns that an inexact method leaves in the error
  funnel           a graph that shows which kind of inexact method it is
top_lists        the same for a list of only the best pages
repeating        asks again, to tell noise from a bias or a race
earlier_calls    finds out whether one call changes the next
measuring        finds its jumps and its step, where no known mistake fits
missing_scores   kinds of graph that get no scores
facts            what can be seen in a wrong answer, whatever its cause
advice           tries settings before we suggest them
"""
