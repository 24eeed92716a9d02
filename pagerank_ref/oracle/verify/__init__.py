"""`verify`. A graph and a file go in; a verdict comes out, with a cause and advice if it fails.

scores        judges a file of scores, tries other ways to read the graph, and gives advice
vector        one vector against the true PageRank
steps         a log of iterates against a method
step_causes   why such a log differs
leagues       the usual mistakes in GeM, the method that ranks sports teams
"""
