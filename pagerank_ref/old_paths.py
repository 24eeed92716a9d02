"""Imports that an earlier release allowed, and that programs may still make.

The table gives the modules that now hold each old module's names. This package uses no old path.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType, SimpleNamespace
from typing import Any

MOVED = {
    "formats.edges": ["formats.tables.edges"],
    "formats.text": ["formats.rows.text"],
    "inputs": ["catalogue"],
    "inputs.table": ["catalogue.table"],
    "model.blocks": ["old_paths"],
    "oracle.checking": ["oracle", "oracle.checker"],
    "oracle.listings.freedom": ["oracle.listings.choices", "catalogue.of_bassi"],
    "oracle.listings.inputs": ["catalogue.table"],
    "solvers.compare": ["comparing.trial"],
    "solvers.tuned_components": ["solvers.tuned.components"],
    "solvers.tuned_gauss_seidel": ["solvers.tuned.gauss_seidel"],
    "solvers.tuned_groups": ["solvers.tuned.groups"],
    "solvers.tuned_guesses": ["solvers.tuned.guesses"],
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
        return ModuleSpec(name, self, loader_state=MOVED[old])

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Replace the empty module by the new one. If there are several, copy their names."""
        assert module.__spec__
        new = [import_module(f".{name}", __package__) for name in module.__spec__.loader_state]
        if len(new) == 1:
            sys.modules[module.__name__] = new[0]
            return
        for each in new:
            vars(module).update({name: a for name, a in vars(each).items() if name[0] != "_"})
