"""Open the lab in a browser: edit a graph, drag the damping, and step through a listing.

The page is served to this computer alone, and loads nothing from the network. Ctrl-C ends it.

examples:
  python -m pagerank_ref lab
  python -m pagerank_ref lab examples/govan.txt --port 8000 --no-browser
"""

import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from ..errors import InputError
from ..lab.editor import read_text, require_room, text_of
from ..lab.server import Lab
from ..lab.views import opening
from . import arguments, console, destinations, league
from .explain import graph_or_league

USAGE = "[FILE] [options]"
EXAMPLES = ()  # these are for commands that end; the lab's are above


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", metavar="FILE", help="a graph or matches to start from")
    add("--port", type=int, default=0, help="0 picks a free one (0)")
    add("--no-browser", action="store_true", help="only print the address")
    add("-c", "--damping", metavar="C", help="to start from (0.85)")
    arguments.add_reading(parser)
    league.add_season(parser)


def run(args: Namespace) -> int:
    damping, text = arguments.damping_from(args), None
    notices: list[str] = []
    if not 0 <= args.port <= 65_535:
        raise InputError("--port is a number up to 65535, or 0 for any that is free")
    if args.file is not None:
        args.held = notices  # the address is to be the first line of output
        graph = graph_or_league(args, require_room)[0]
        require_room(len(graph))
        text = text_of(graph)
        notices += read_text(text).notices
    try:
        lab = Lab(args.port, opening(text, float(damping)))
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
