"""Linear algebra that knows nothing of PageRank. `STORAGES` names the ways to keep a matrix."""

from .compressed import CSC, CSR, csc, csr
from .dense import Dense
from .dok import DOK
from .eigen import eigenvalues
from .elimination import solve
from .least_squares import gram_schmidt, least_squares
from .matrix import Matrix
from .tuned_storage import Tuned

__all__ = ["CSC", "CSR", "DOK", "STORAGES", "Dense", "Matrix", "Tuned"]
__all__ += ["csc", "csr", "eigenvalues", "gram_schmidt", "least_squares", "solve"]

STORAGES: dict[str, type[Matrix]] = {
    "dense": Dense,
    "dok": DOK,
    "csr": CSR,
    "csc": CSC,
    "tuned": Tuned,
}
