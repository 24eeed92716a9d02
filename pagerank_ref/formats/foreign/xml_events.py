"""An XML file as the starts and ends of its elements, read as it arrives."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat

from ..rows.text import CHUNK, texts
from .network import MAX_DEPTH, TOO_DEEP, Network


class Event(NamedTuple):
    """The start or the end of an element. Only an end has the element's text."""

    start: bool
    name: str  # without its namespace
    attributes: dict[str, str]
    text: str
    line: int


def events(network: Network) -> Iterator[Event]:
    """The elements in their order. The file is never in memory whole."""
    parser, found = expat.ParserCreate(), list[Event]()
    inside: list[tuple[str, dict[str, str], list[str]]] = []  # the open elements, with their text
    skipped = 0  # blank lines before "<?xml", which the parser does not allow

    def line() -> int:
        return skipped + parser.CurrentLineNumber

    def start(tag: str, attributes: dict[str, str]) -> None:
        inside.append((tag.rpartition(":")[2], attributes, []))
        if len(inside) > MAX_DEPTH:
            raise network.file.error(line(), TOO_DEEP)
        found.append(Event(True, inside[-1][0], attributes, "", line()))

    def end(tag: str) -> None:
        name, attributes, text = inside.pop()
        if inside:
            del inside[-1][2][1:]  # only the text before its first child counts
        found.append(Event(False, name, attributes, "".join(text), line()))

    def refuse_entity(*_: object) -> None:
        cause = "it has XML entities of its own, which can expand without limit"
        raise network.file.error(line(), f"{cause}; export the file without them")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda text: inside[-1][2].append(text)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    rest = texts(network.file.blocks)
    text = next(rest, "")
    skipped = text[: len(text) - len(text.lstrip())].count("\n")
    text, size = text.lstrip(), CHUNK
    try:
        while text:
            for k in range(0, len(text), size):
                parser.Parse(text[k : k + size])
                is_stuck = not found
                yield from found
                found.clear()
            # The parser reads an unfinished comment from its start with each new piece. To save
            # time, we double the size of the pieces while no element is found.
            text, size = "", 2 * size if is_stuck else CHUNK
            while len(text) < size and (more := next(rest, "")):
                text += more
        parser.Parse("", True)
        yield from found
    except expat.ExpatError as error:
        yield from found
        cause = f"this is not well-formed XML ({expat.ErrorString(error.code)})"
        raise network.damaged(skipped + error.lineno, cause) from None
    except UnicodeError:
        raise network.damaged(None, "it has a character that XML does not allow") from None


def required(network: Network, event: Event, name: str) -> str:
    """An attribute that the element must have."""
    if name not in event.attributes:
        raise network.damaged(event.line, f"this <{event.name}> has no {name}")
    return event.attributes[name]
