"""A student's drafts: one file for each function, such as aitken.py, in a folder or in a zip.

The lab and `check --listing` both load them here. So a draft behaves in the same way on the
teacher's command line as in the student's browser.
"""

import __future__

import builtins
import platform
import sys
from collections.abc import Mapping, Sequence
from copy import deepcopy
from types import CodeType, ModuleType
from typing import Any

from ...linalg import Matrix
from ...users_code import raised
from .answers import NoAnswer

# Types are never evaluated. Otherwise a missing import would fail in one Python and not in another.
UNEVALUATED_TYPES = __future__.annotations.compiler_flag


class Drafts:
    """Each draft is a module of its own. It may import another, as in `from aitken import aitken`.

    `sources` maps a name such as "aitken" to the text of aitken.py.
    """

    def __init__(self, sources: Mapping[str, str | bytes]) -> None:
        self.sources = sources
        self.modules: dict[str, ModuleType] = {}  # those that have been imported
        self.builtins = vars(builtins) | {"__import__": self._import}

    def load(self, name: str) -> ModuleType:
        """Run this draft. Raises `NoAnswer` if it fails."""
        try:
            return self._module(name)
        except SyntaxError as error:
            cause = f"on Python {platform.python_version()}, {type(error).__name__}: {error}"
            raise NoAnswer(f"{cause}; correct that line") from None
        except (Exception, SystemExit) as error:
            raise NoAnswer(f"on import, {raised(error)}; correct that") from None

    def compiled(self, name: str) -> CodeType:
        """The code of one draft."""
        code: CodeType = compile(self.sources[name], f"{name}.py", "exec", UNEVALUATED_TYPES)
        return code

    def _module(self, name: str) -> ModuleType:
        if name not in self.modules:
            code = self.compiled(name)
            module = self.modules[name] = ModuleType(f"draft of {name}")
            sys.modules[module.__name__] = module  # a dataclass looks its module up
            vars(module)["__builtins__"] = self.builtins
            exec(code, vars(module))
        return self.modules[name]

    def _import(
        self,
        name: str,
        outer: Any = None,
        inner: Any = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType:
        """What `import` does in a draft. It gets copies of the data of our examples."""
        if name in self.sources and name not in sys.stdlib_module_names:
            return self._module(name)
        module = __import__(name, outer, inner, fromlist, level)
        if not (fromlist and name.startswith("pagerank_ref.notes.")):
            return module
        copy = ModuleType(name)
        vars(copy).update(with_copied_data(module))
        return copy


def with_copied_data(module: ModuleType) -> dict[str, Any]:
    """The module's names, with a copy of each list and each matrix."""
    names = vars(module)
    return names | {name: deepcopy(a) for name, a in names.items() if isinstance(a, list | Matrix)}


class DraftsAsOneModule(ModuleType):
    """All drafts as one module. The file aitken.py runs only when we ask for `aitken`.

    So if one draft fails or never ends, the other drafts are still marked.
    """

    def __init__(self, sources: Mapping[str, str | bytes]) -> None:
        super().__init__("drafts")
        self._sources = sources

    def __getattr__(self, name: str) -> Any:
        if name not in self._sources:
            raise AttributeError(name)
        function = getattr(Drafts(self._sources).load(name), name, None)
        setattr(self, name, function)
        return function
