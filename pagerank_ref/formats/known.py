"""The table of graph formats: each one's name, reader, flags, extensions and opening text."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from .draft import Draft
from .tables import adjacency, course, edges, matrix_market, metis, openflights
from .typed import arrows, dicts, lists, matrices

Reader = Callable[[Draft], None]

_OF_COLUMNS = ("--columns", "--where", "--weight")
_OF_ATTRIBUTES = ("--where", "--weight")


class Format(NamedTuple):
    """One format. Only the formats of other tools, such as GraphML, have an `opening`."""

    name: str
    read: Reader
    flags: tuple[str, ...] = ()  # the flags that it accepts, among those that not all formats do
    extensions: tuple[str, ...] = ()  # the file extensions that only this format uses
    opening: str = ""  # a pattern for the start of the file, after any comments


def _foreign(
    name: str, extensions: tuple[str, ...], opening: str, flags: tuple[str, ...] = _OF_ATTRIBUTES
) -> Format:
    """Another tool's format. Its parser is imported only when it is needed."""

    def read(draft: Draft) -> None:
        from .foreign.network import Network

        module, network = name.replace("-", "_"), Network(draft)
        getattr(import_module(f".foreign.{module}", __package__), f"read_{module}")(network)
        network.finish()

    return Format(name, read, flags, extensions, opening)


FORMATS = {
    known.name: known
    for known in (
        Format("snap", edges.read_snap, _OF_COLUMNS),
        Format("edges", edges.read_edges, _OF_COLUMNS),
        Format("csv", edges.read_edges, _OF_COLUMNS),
        Format("tsv", edges.read_edges, _OF_COLUMNS),
        Format("course", course.read_course),
        Format("pairs", course.read_pairs),
        Format("langville", course.read_langville),
        Format("mtx", matrix_market.read_matrix_market),
        Format("adjacency", adjacency.read_adjacency),
        Format("arrows", arrows.read_arrows),
        Format("dict", dicts.read_dict),
        Format("list", lists.read_list),
        Format("matrix", matrices.read_matrix),
        Format("metis", metis.read_metis, extensions=(".metis",)),
        Format("openflights", openflights.read_routes, ("--where", "--airports")),
        _foreign("graphml", (".graphml",), r"(<(?!(\w+:)?gexf)[^<]*)*?<(\w+:)?graphml[\s>/]"),
        _foreign("gexf", (".gexf",), r"(<[^<]*)*?<(\w+:)?gexf[\s>/]"),
        _foreign("gml", (".gml",), r'(\w+\s+"[^"]*"\s+|(creator|version)\s+[^\s"]+\s+)*graph\s*\['),
        _foreign("pajek", (), r"\*(network|vertices|partition|vector|permutation|cluster)\b"),
        _foreign("dot", (".dot", ".gv"), r'(strict\s+)?(di)?graph(\s+[-\w.]+|\s*"[^"]*")?\s*\{'),
        _foreign("node-link", (), r'\{(?=\s*").*?(\[\s*\{|"directed"\s*:\s*[tf])', _OF_COLUMNS),
    )
}

# `detect` gives this format to a matrix. Unlike --input-format matrix, its reader works out whether
# the rows or the columns are the sources.
TYPED_MATRIX = Format("matrix", matrices.read_typed_matrix)

# `detect` gives these formats to plain rows. Their names are empty: the reader sets the name, or
# else the name comes from the delimiter.
LINKS = Format("", edges.read_snap, _OF_COLUMNS)
COUNTS_OR_LINK = Format("", course.read_counts_or_link)
COUNT_AND_LINKS = Format("", course.read_count_and_links)
