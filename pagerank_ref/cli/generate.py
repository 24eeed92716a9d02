"""Write a test graph. The same seed gives the same graph."""

from argparse import ArgumentParser, Namespace

from ..formats.writers import graph_lines
from ..model.generate import KINDS, generate
from . import arguments, destinations

USAGE = "KIND [options]"
EXAMPLES = (
    "generate random --nodes 1000 --links 5000 --seed 7 -o random.txt",
    "generate web --nodes 20000 -o web.txt",
    "generate cycle --nodes 5 --output-format course",
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    add("-n", "--nodes", type=int, default=100, metavar="N", help="number of pages (100)")
    add("-m", "--links", type=int, metavar="M", help="for random, web and crawl (5 a page)")
    add("--seed", type=int, default=0, help="for random, web and crawl (0)")
    arguments.add_output(parser, ("snap", "course", "mtx"))


def run(args: Namespace) -> int:
    links = generate(args.kind, args.nodes, args.links, args.seed)
    destinations.write(args.output, "".join(graph_lines(args.nodes, links, args.output_format)))
    return 0
