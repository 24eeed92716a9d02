"""An XML file as the starts and ends of its elements, read as it arrives."""

from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError, XMLPullParser
from xml.parsers.expat import ErrorString

from ..rows.table import numbered_lines
from .network import MAX_DEPTH, TOO_DEEP, Network

PIECE = 1 << 16  # characters given to the parser at a time


class Event(NamedTuple):
    """The start or the end of an element. Only an end has the element's text."""

    start: bool
    name: str  # without its namespace
    attributes: dict[str, str]
    text: str
    line: int


def events(network: Network) -> Iterator[Event]:
    """Each element is dropped once it has ended, so the file is never in memory whole."""
    parser: Any = XMLPullParser(("start", "end"))
    open_elements: list[Any] = []
    line = 0
    try:
        for line, piece in _pieces(network):
            if piece:
                parser.feed(piece)
            else:
                parser.close()
            for kind, element in parser.read_events():
                name = element.tag.rpartition("}")[2]
                yield Event(kind == "start", name, element.attrib, element.text or "", line)
                if kind == "start":
                    open_elements.append(element)
                    if len(open_elements) > MAX_DEPTH:
                        raise network.file.error(line, TOO_DEEP)
                else:
                    open_elements.pop()
                    for parent in open_elements[-1:]:
                        del parent[:]
    except ParseError as error:
        cause = f"this is not well-formed XML ({ErrorString(error.code)})"
        raise network.damaged(line, cause) from None
    except UnicodeError:
        raise network.damaged(line, "this line has a character that XML does not allow") from None


def _pieces(network: Network) -> Iterator[tuple[int, str]]:
    """The text in pieces, each with its line. The last piece is empty."""
    line, started = 0, False
    for line, text in numbered_lines(network.file.blocks):
        if "<!ENTITY" in text:
            cause = "it defines XML entities, which can expand without limit"
            raise network.file.error(line, f"{cause}; export the file without them")
        text = text + "\n" if started else text.lstrip() + "\n"
        if started := started or text != "\n":  # nothing may stand before "<?xml"
            yield from ((line, text[k : k + PIECE]) for k in range(0, len(text), PIECE))
    yield line, ""


def required(network: Network, event: Event, name: str) -> str:
    """An attribute that the element must have."""
    if name not in event.attributes:
        raise network.damaged(event.line, f"this <{event.name}> has no {name}")
    return event.attributes[name]
