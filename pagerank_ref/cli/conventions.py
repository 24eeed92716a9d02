"""The flags that `check` and `verify` share, and the oracle's settings that they stand for."""

from argparse import ArgumentParser, Namespace
from typing import Any

from ..oracle.settings import PRECISIONS, Settings, checked_settings


def add_convention(parser: ArgumentParser) -> Any:
    """The flags that describe the conventions of another implementation. Returns `add_argument`."""
    add = parser.add_argument_group("its convention").add_argument
    add("--normalise", action="store_true", help="divide its scores by their sum first")
    add("--iterations", type=int, metavar="N", help="it takes exactly N steps of the power method")
    add("--precision", choices=PRECISIONS, default="double", help="the precision of its floats")
    return add


def settings_from(args: Namespace) -> Settings:
    """The settings, checked before any file is read."""
    return checked_settings(
        **{k: value for k, value in vars(args).items() if k in Settings._fields}
    )
