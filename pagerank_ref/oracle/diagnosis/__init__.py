"""Step 4 of a check. A failure goes in; a small case, a cause and advice come out.

explaining       the order of the steps below
shrinking        makes the failing case small
search           finds the known mistakes that reproduce the answer, with `evidence` and `equation`
symptoms         signs of the faults that we cannot reproduce, and so has `stopping_early`
repeating        asks again, to tell noise from a bias or a race
measuring        finds its jumps and its step, where no known mistake fits
missing_scores   kinds of graph that get no scores
advice           tries settings before we suggest them
"""
