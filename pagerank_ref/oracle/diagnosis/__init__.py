"""Step 4 of a check. A failure goes in; a small case, a cause and advice come out.

To test whether the program has a mistake, we run our own code with that mistake. We name the
mistake only if both give the same answers. A fault that cannot be copied, such as noise, needs an
experiment instead. It is better to miss a true cause than to name a false one.

explaining       the order of the steps below
shrinking        makes the failing case small
experiments      runs the program on further cases, and returns a `diagnosis`
search           finds the fewest known mistakes that reproduce the answers (the `evidence`)
  equation         the problem as a mistaken program sees it
  copying          runs our copy of the mistaken program, and compares the answers
repeating        runs a case again, to tell noise from a bias or a race between threads
thresholds       shows that small entries or small changes are dropped
earlier_calls    finds out whether one call changes the next
measuring        measures how the program teleports and follows links, if no known mistake fits
missing_scores   kinds of graph that get no scores
facts            what can be seen in a wrong answer, whatever its cause
advice           tries settings before we suggest them
"""
