"""Open the lab in a browser: take its lessons, edit a graph, and step through a listing.

The page is served to this computer alone, and loads nothing from the network. Ctrl-C ends it.
With --export it is written as one file, which opens in any browser with no Python and no server.

examples:
  python -m pagerank_ref lab
  python -m pagerank_ref lab examples/govan.txt --port 8000 --no-browser
  python -m pagerank_ref lab --export lab.html
"""

import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from ..errors import InputError
from ..formats.typed.matrices import HAS_JUMPS
from ..lab.export.ace import ACE
from ..lab.export.npm import fetched
from ..lab.export.one_file import exported
from ..lab.export.pyodide import PACKAGE, pyodide_files
from ..lab.graphs.editor import read_text, require_room, text_of, text_of_league
from ..lab.server import Lab
from ..lab.views import opening
from . import arguments, console, destinations, league
from .explain import holds_matches

USAGE = "[FILE] [options]"
COMMON = "--export --port --no-browser"
EXAMPLES = ()  # The lab runs until it is stopped, so its examples are in the docstring instead.


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", metavar="FILE", help="a graph or matches to start from")
    add("--port", type=int, default=0, help="0 picks a free one (0)")
    add("--no-browser", action="store_true", help="only print the address")
    add("--export", metavar="FILE.html", help="write the whole lab as one file, and end")
    add("--pyodide", metavar="PATH", help=f"the npm package {PACKAGE}; by default npm fetches it")
    add("-c", "--damping", metavar="C", help="the damping to start with (0.85)")
    arguments.add_reading(parser)
    league.add_season(parser)


def run(args: Namespace) -> int:
    damping, text = arguments.damping_from(args), None
    notices: list[str] = []
    if not 0 <= args.port <= 65_535:
        raise InputError("--port is a number up to 65535, or 0 for any that is free")
    if args.export is None and args.pyodide is not None:
        raise InputError("--pyodide is for the exported lab; add --export lab.html")
    if args.export is not None and not args.export.lower().endswith((".html", ".htm")):
        raise InputError(f"{args.export}: --export writes HTML; give a name that ends in .html")
    if args.file is not None:
        args.held = notices  # the address is to be the first line of output
        text = _text(args)
        notices += [notice for notice in read_text(text).notices if HAS_JUMPS not in notice]
    first = opening(text, float(damping))
    if first["percent"] / 100 != float(damping):
        notices.append(f"the lab's damping moves in hundredths, so it is {first['percent'] / 100}")
    if args.export is not None:
        pyodide = pyodide_files(args.pyodide)
        try:
            ace = fetched(ACE)
        except InputError as error:
            ace = None
            notices.append(f"{error}, so students write their code in a plain text box")
        destinations.write(args.export, exported(first, pyodide, ace))
        args.held = None
        console.notify(args, [*notices, f"wrote {args.export}; open it in a browser"])
        return 0
    try:
        lab = Lab(args.port, first)
    except OSError as error:
        cause = f"port {args.port} cannot be used ({error.strerror})"
        raise InputError(f"{cause}; choose another, or --port 0") from None
    with lab, suppress(KeyboardInterrupt):
        destinations.write(None, lab.address + "\n")
        args.held = None
        console.notify(args, [*notices, "the lab is open at that address; Ctrl-C ends it"])
        if not args.no_browser:  # a browser in the terminal would not return
            threading.Thread(target=webbrowser.open, args=[lab.address], daemon=True).start()
        lab.serve_forever()
    return 0


def _text(args: Namespace) -> str:
    """The file as text for the lab's editor.

    A league is written as matches. If --draws or --margin changes it, we write its graph instead.
    """
    if not holds_matches(args):
        graph = arguments.graph_from(args, require_room)
    else:
        graph, season, _ = league.votes_from(args)
        require_room(len(graph))
        if (args.draws, args.margin) == ("ignore", "score") and season.matches:
            return text_of_league(season)
        console.notify(args, ["the lab shows only the graph of votes, without the points table"])
    require_room(len(graph))
    return text_of(graph)
