"""A document's listings with empty bodies, for a student to write. They are cut from our source."""

import ast
import inspect
import re
import sys
from collections import defaultdict
from importlib.util import resolve_name

from ...catalogue.entry import Listing
from ...catalogue.table import DOCUMENTS, LISTINGS, RANDOM, find, name_of
from ...errors import InputError, require_choice

_OPENING = '''"""Replace each `raise NotImplementedError` with your own code. {check}

A vector is a list. A matrix has `A @ x`, `A[i, j]`, `A.shape` and `A.to_lists()`. Pages count
from 0. A loop returns its result and its number of steps. You may break a tie either way. A
division by zero that the docstring does not mention never counts against you.
{numpy}
"""
'''


def listings_of(document: str) -> list[Listing]:
    """The document's listings that can be checked, in its own order."""
    require_choice("the document", document, DOCUMENTS)
    own = (listing for name, listing in LISTINGS.items() if name.startswith(f"{document}."))
    return [listing for listing in own if listing not in RANDOM]


def chosen_listings(names: str) -> list[Listing]:
    """The listings in a list of documents and listings, such as "meini,bassi.aitken"."""
    chosen: list[Listing] = []
    for name in names.replace(",", " ").split() or [names]:
        chosen += listings_of(name) if name in DOCUMENTS else [find(name)]
    return list(dict.fromkeys(chosen))


def require_one_file(listings: list[Listing]) -> None:
    """Refuse listings that cannot be set as one exercise."""
    seen: dict[str, Listing] = {}
    for listing in listings:
        if listing in RANDOM:
            raise InputError(f"{name_of(listing)} is random, so it cannot be marked; leave it out")
        if (other := seen.setdefault(listing.__name__, listing)) is not listing:
            raise InputError(
                f"{name_of(other)} and {name_of(listing)} have the same name, so they cannot "
                "share a file; leave one of them out"
            )


def exercises(document: str) -> str:
    """The text of the file, for a document or a list of listings."""
    listings = chosen_listings(document)
    require_one_file(listings)
    names = ",".join(document.replace(",", " ").split())
    numpy = "You may use NumPy: `numpy.array(A)` works, and you may return arrays."
    command = f"python -m pagerank_ref check --listing {names} --callable THIS_FILE.py"
    opening = _OPENING.format(check=f"To have it checked:\n\n    {command}", numpy=numpy)
    return _file(opening, listings)


def exercise(listing: Listing) -> str:
    """A file with this listing alone, for the lab. It imports the listings that this one needs."""
    numpy = "There is no NumPy in the lab."
    return _file(_OPENING.format(check="Then press Run, and Check.", numpy=numpy), [listing])


def _file(opening: str, listings: list[Listing]) -> str:
    needed: dict[str, set[str]] = defaultdict(set)
    for listing in listings:
        origins = _origins(listing.__module__)
        for name in _names_used(listing) - {other.__name__ for other in listings}:
            if name in origins and not name.startswith("_") and name != "record":
                needed[origins[name]].add(name)
    modules = sorted(needed, key=lambda module: (module.startswith("pagerank_ref"), module))
    imports = "".join(_import(module, sorted(needed[module])) for module in modules)
    return "\n\n".join([f"{opening}\n{imports}", *map(_emptied, listings)])


def _names_used(listing: Listing) -> set[str]:
    """The names in the listing's code, and those that its docstring mentions or uses."""
    code = ast.walk(ast.parse(inspect.getsource(listing)))
    found = re.findall(r">>> (.*)|`(\w+)`", listing.__doc__ or "")
    examples = " ".join(map("".join, found))
    return {n.id for n in code if isinstance(n, ast.Name)} | set(re.findall(r"\w+", examples))


def _origins(module: str) -> dict[str, str]:
    """For each name of a module, the module to import it from, or "" if it is itself a module."""
    origins = dict.fromkeys(vars(sys.modules[module]), module)
    for node in ast.parse(inspect.getsource(sys.modules[module])).body:
        if isinstance(node, ast.Import):
            origins |= {alias.name: "" for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + str(node.module), module.rpartition(".")[0])
            origins |= {alias.name: origin for alias in node.names}
    return origins


def _import(module: str, names: list[str]) -> str:
    if not module:
        return "".join(f"import {name}\n" for name in names)
    line = f"from {module} import {', '.join(names)}\n"
    long = f"from {module} import (\n" + "".join(f"    {name},\n" for name in names) + ")\n"
    return line if len(line) <= 100 else long


def _emptied(listing: Listing) -> str:
    """The signature and the docstring."""
    source = inspect.getsource(listing)
    [function] = ast.parse(source).body
    assert isinstance(function, ast.FunctionDef)
    first = function.body[0]
    end = first.end_lineno if ast.get_docstring(function) else first.lineno - 1
    head = source.splitlines()[:end]
    return "\n".join([*head, "    raise NotImplementedError\n"])
