"""Loading a function from a user's file, and saying what it raised."""

import codecs
import importlib.util
import os
import sys
import traceback
from functools import reduce
from pathlib import Path
from typing import Any

from .errors import InputError
from .shell import split_target

_PACKAGE = os.path.dirname(__file__) + os.sep
_PYTHON = os.path.dirname(traceback.__file__) + os.sep


class CannotLoad(InputError):
    """The user's module or function cannot be imported."""


def load_function(target: str) -> Any:
    """The function that MODULE:FUNCTION or PATH.py:FUNCTION names."""
    module, name = split_target(target)
    if not name:
        raise CannotLoad("it names no function")
    function = reduce(
        lambda at, part: getattr(at, part, None), name.split("."), load_module(module)
    )
    if not callable(function):
        raise CannotLoad(f"it has no function {name}")
    return function


def load_module(name: str) -> Any:
    """A module by its name, or by its path if that ends in .py."""
    sys.dont_write_bytecode = True  # leave nothing in the user's folder
    sys.path.insert(0, os.getcwd())
    if not name.endswith(".py"):
        try:
            return importlib.import_module(name)
        except ModuleNotFoundError as error:
            if not name.startswith(error.name or ""):
                raise  # the module is there, and one of its own imports failed
            raise CannotLoad(f"there is no module {name}") from None
    path = Path(name).resolve()
    spec = importlib.util.spec_from_file_location(path.stem, path)
    if not (path.is_file() and spec and spec.loader):
        raise CannotLoad(f"there is no file {name}")
    sys.path.insert(0, str(path.parent))
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(path.stem, module)  # a file named random.py must not replace Python's
    if isinstance(source := as_source(path.read_bytes()), str):
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    else:
        spec.loader.exec_module(module)
    return module


def as_source(data: bytes) -> str | bytes:
    """The contents of a file, in a form that `compile` accepts.

    Python cannot read source in UTF-16, which PowerShell's > writes, so we decode that ourselves.
    """
    is_utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16", "replace") if is_utf_16 else data


def raised(error: BaseException, where: str = "") -> str:
    """What a user's function raised, with the last line of the user's own code that ran."""
    places = traceback.extract_tb(error.__traceback__)
    theirs = [place for place in places if not place.filename.startswith(_PACKAGE)]
    theirs = [place for place in theirs if not _is_a_library(place.filename)] or theirs
    if theirs and not where:
        where = f"{os.path.basename(theirs[-1].filename)}, line {theirs[-1].lineno}"
    what = f"it raised {type(error).__name__}: {error}"
    return f"{what} ({where})" if where else what


def _is_a_library(file: str) -> bool:
    """Whether it is part of Python, or of an installed package such as NumPy."""
    is_installed = not {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)
    return is_installed or file.startswith((_PYTHON, "<frozen"))
