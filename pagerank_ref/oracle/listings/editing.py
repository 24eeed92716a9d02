"""A listing with a small change to its code. Slips and allowed choices are both made this way."""

import ast
import inspect
from functools import cache
from typing import Any, NamedTuple

from ...catalogue.entry import Listing, with_names


class Edit(NamedTuple):
    """In the code of this listing, `old` becomes `new`.

    `old` is one expression or statement. We compare syntax trees, so comments and layout play no
    part. `new` may be several statements.
    """

    listing: Listing
    old: str
    new: str
    description: str = ""


class _Replacing(ast.NodeTransformer):
    def __init__(self, edit: Edit) -> None:
        [old] = ast.parse(edit.old).body
        self.old = ast.unparse(old)
        self.new = edit.new
        self.count = 0

    def visit(self, node: ast.AST) -> Any:
        if not isinstance(node, ast.expr | ast.stmt) or ast.unparse(node) != self.old:
            return self.generic_visit(node)
        self.count += 1
        if isinstance(node, ast.expr):
            return ast.parse(self.new, mode="eval").body
        return ast.parse(self.new).body


@cache
def fits(edit: Edit) -> bool:
    """Whether the listing still has the old code. A reader may have rewritten that line."""
    replacing = _Replacing(edit)
    replacing.visit(ast.parse(inspect.getsource(edit.listing)))
    return replacing.count > 0


@cache
def edited(listing: Listing, edit: Edit) -> Listing:
    """The listing with the edit, which may be in another listing that this one calls."""
    replacing = _Replacing(edit)
    tree = replacing.visit(ast.parse(inspect.getsource(edit.listing)))
    if not replacing.count:
        raise AssertionError(f"{edit.listing.__name__} no longer contains {edit.old}")
    names = dict(edit.listing.__globals__)
    exec(ast.unparse(tree), names)  # our own source, never a user's text
    changed: Listing = names[edit.listing.__name__]
    return changed if listing is edit.listing else with_names(listing, {changed.__name__: changed})


def applies(edit: Edit, listing: Listing) -> bool:
    """Whether the edit fits this listing, or one that it calls by name."""
    called = [listing.__globals__.get(name) for name in listing.__code__.co_names]
    return any(edit.listing is function for function in (listing, *called)) and fits(edit)
