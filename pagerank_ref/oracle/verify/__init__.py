"""`verify`. A graph and a file go in; a verdict comes out, with a cause and advice if it fails.

scores        a file of scores: its readings, other readings of the graph, and advice
vector        one vector against the true PageRank
steps         a log of iterates against a method
step_causes   why such a log differs
leagues       the usual slips in GeM
"""
