"""Imports that an earlier release allowed, and that programs may still make.

An old path gives the module in which its names are now. Nothing in this package uses an old path.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType, SimpleNamespace
from typing import Any

MOVED = {
    "formats.edges": "formats.tables.edges",
    "formats.text": "formats.rows.text",
    "inputs": "catalogue",
    "inputs.table": "catalogue.table",
    "model.blocks": "old_paths",
    "oracle.checking": "oracle",
    "oracle.listings.inputs": "catalogue.table",
    "solvers.compare": "comparing.trial",
    "solvers.tuned_components": "solvers.tuned.components",
    "solvers.tuned_gauss_seidel": "solvers.tuned.gauss_seidel",
    "solvers.tuned_groups": "solvers.tuned.groups",
    "solvers.tuned_guesses": "solvers.tuned.guesses",
}

# `Block.whole(A)` gave a matrix that can be cut into blocks. Any `GoogleMatrix` is one now.
Block = SimpleNamespace(whole=lambda A: A)


class OldPaths:
    """A finder and a loader for Python's `import`. The docs of `importlib` describe both roles."""

    def find_spec(self: Any, name: str, path: object, target: object = None) -> ModuleSpec | None:
        """Take charge of a module if it is in the table."""
        package, _, old = name.partition(".")
        if package != __package__ or old not in MOVED:
            return None
        return ModuleSpec(name, self, loader_state=f"{package}.{MOVED[old]}")

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Put the new module in the place of the empty one."""
        assert module.__spec__
        sys.modules[module.__name__] = import_module(module.__spec__.loader_state)
