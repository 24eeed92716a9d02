"""TUNED: methods that are written for speed. A student can skip this folder.

Each method is tested against the plain code in the folder above.

gauss_seidel   the method `tuned-gauss-seidel`
components     the method `tuned-components`, which solves the strong components in order
groups         the sweeps over one group of components
guesses        the extrapolation that both methods use between sweeps
"""
