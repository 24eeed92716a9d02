"""The command line. Each command is a module with `add_arguments(parser)` and `run(args)`.

Exit status: 0 on success, 1 for a failed check or no convergence, 2 for bad input or usage.
"""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any, NoReturn

from .. import __version__
from ..errors import ConvergenceError, InputError, PageRankError
from ..shell import on_windows
from . import console, destinations, progress

COMMANDS = {
    "rank": "rank a graph (the default: 'rank' may be left out)",
    "compare": "run methods, listings and your own functions side by side",
    "explain": "work the computation out, step by step",
    "lab": "edit a graph and step through a method, in a browser",
    "league": "rank a league by GeM, beside its points table",
    "verify": "say whether a vector of scores is right, and if not, why",
    "check": "run the oracle on another implementation",
    "exercises": "write listings with empty bodies, to be filled in",
    "generate": "write a seeded test graph",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if on_windows() and any(word.startswith("'") for word in sys.argv):
            raise InputError(f"{message}; cmd.exe knows only double quotes, so write \" for '")
        raise InputError(f"{message}; see '{self.prog} --help'")

    def _print_message(self, message: str, file: object = None) -> None:
        destinations.write(None, message)  # argparse would hide a failure to write


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    console.prepare_streams()
    thresholds = gc.get_threshold()
    gc.set_threshold(2_000_000)  # a large graph is millions of objects and no cycles
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except PageRankError as error:
        console.say(f"error: {error}")
        return 1 if isinstance(error, ConvergenceError) else 2
    except MemoryError:
        pass  # we print the message below, once Python has freed the traceback and its data
    except OSError as error:
        console.say(f"error: {error}; check the disk and the path")
        return 2
    except KeyboardInterrupt as stop:  # it carries the signal's number, unless that is Ctrl-C's
        return 128 + int(stop.args[0] if stop.args else 2)
    finally:
        gc.set_threshold(*thresholds)
    console.say(
        "error: out of memory; use a smaller input or more memory. To have such a file refused "
        "early, lower a limit, as in --limit nodes=1000000 or --limit links=10000000"
    )
    return 2


def _put_first(parser: argparse.ArgumentParser, common: Any, flags: list[str]) -> None:
    """Move these flags to the top of --help. argparse has no public way to do that."""
    positional, general, *groups = parser._action_groups
    for flag in flags:
        action = parser._option_string_actions[flag]
        for group in parser._action_groups:
            if action in group._group_actions:
                group._group_actions.remove(action)
        common._group_actions.append(action)
    general.title = "other options" if flags else "options"
    parser._action_groups = [positional, *groups, general]


def _run(words: list[str]) -> int:
    named = bool(words) and words[0] in COMMANDS
    if words and not named and words[0].isalpha() and not os.path.exists(words[0]):
        raise InputError(
            f"{words[0]}: no such file or command; the commands are {', '.join(COMMANDS)}"
        )
    name = words.pop(0) if named else "rank"
    command = import_module(f".{name}", __name__)
    listing = "".join(f"\n  {other:<10}{job}" for other, job in COMMANDS.items())
    examples = "".join(f"  python -m pagerank_ref {example}\n" for example in command.EXAMPLES)
    if named:
        program, usage = f"pagerank-ref {name}", command.USAGE
        description = command.__doc__
    else:
        program, usage = "pagerank-ref", f"[COMMAND] {command.USAGE}"
        description = f"PageRank, with proof.\n\ncommands:{listing}"
    parser = _Parser(
        prog=program,
        usage=f"%(prog)s {usage}",
        description=description,
        epilog=f"examples:\n{examples}" if examples else None,
        formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=80),
        allow_abbrev=False,  # an abbreviation that works today would break with the next flag
    )
    common = parser.add_argument_group("common options")
    parser.add_argument("--version", action="version", version=f"pagerank-ref {__version__}")
    parser.add_argument("-q", "--quiet", action="store_true", help="no notices and no progress")
    command.add_arguments(parser)
    _put_first(parser, common, getattr(command, "COMMON", "").split())
    try:
        args = parser.parse_args(words)
    except SystemExit as stop:  # after --help or --version
        return int(stop.code or 0)
    for option, value in vars(args).items():
        if isinstance(value, int) and abs(value) > sys.maxsize and option != "seed":
            raise InputError(f"--{option.replace('_', '-')} is too large; give a smaller number")
    destinations.check_destinations(
        args, command.inputs(args) if hasattr(command, "inputs") else ()
    )
    with progress.shown(args.quiet):
        return int(command.run(args))
