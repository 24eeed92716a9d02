"""What each symbol stands for, inside one function."""

from ...catalogue import of_linalg
from ...catalogue.meanings import SHARED
from ...catalogue.table import DOCUMENT_NAMED, ENTRIES, LISTINGS

_BY_FILE = {name: document.symbols for name, document in DOCUMENT_NAMED.items()}
_BY_FILE |= {
    "compressed": of_linalg.OF_STORAGES,
    "elimination": of_linalg.OF_ELIMINATION,
    "eigen": of_linalg.OF_EIGENVALUES,
}


def symbols_of(file: str, function: str) -> dict[str, str]:
    """The meanings inside a function, such as "power" in the file "bassi"."""
    symbols = {**SHARED, **_BY_FILE.get(file, {})}
    if listing := LISTINGS.get(f"{file}.{function}"):
        symbols |= ENTRIES[listing].symbols
    return symbols
