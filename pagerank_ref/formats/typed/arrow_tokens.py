"""The tokens of a line such as: A -> B, "La Paz"  # a remark"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

WORD, QUOTED, ARROW, COLON, SEPARATOR, BRACKET = (
    "word", "quoted", "arrow", "colon", "separator", "bracket"
)  # fmt: skip

DASH = "[-‐‑‒–—―−]"  # a word processor may put any of these in the place of a hyphen
_BLOCKS_OF_ARROWS = ((0x2190, 0x21FF), (0x2794, 0x27FF), (0x2900, 0x297F), (0x2B00, 0x2B9F))


def _pointing(side: str) -> str:
    """The Unicode arrows whose names say that they point to this side, and not up or down."""
    signs = (chr(code) for first, last in _BLOCKS_OF_ARROWS for code in range(first, last + 1))
    pattern = re.compile(rf"(?!.*(UP|DOWN|STROKE))(?=.*(ARROW|HARPOON)).*\b{side}")
    return "".join(sign for sign in signs if pattern.match(unicodedata.name(sign, "")))


_TO_THE_RIGHT, _TO_THE_LEFT = _pointing("RIGHT") + ">", _pointing("LEFT") + "<"

ARROWS = re.compile(
    rf"<{DASH}+>?|<=+>?|(?<!{DASH}){DASH}+>|(?<!=)=+>"
    rf"|(?![<>])[{_TO_THE_RIGHT}{_TO_THE_LEFT}]\ufe0f?"  # an emoji arrow ends in U+FE0F
)
COLONS = re.compile(r"(?<!:):(?=\s|$)")
# This matches a colon, but not those in fe80::1 or http://.
TIGHT_COLONS = re.compile(r"(?<!:):(?!:|//)")

_TOKEN = re.compile(
    rf"""(?P<remark>\s(?:\#|%|//)(?:\s.*)?$)
    |(?P<{QUOTED}>(?<![\w'"])(?:"[^"]+"|'[^']+')(?![\w'"]))
    |(?P<{ARROW}>{ARROWS.pattern})
    |(?P<{COLON}>{COLONS.pattern})
    |(?P<{SEPARATOR}>[,;\t])
    |(?P<{BRACKET}>[\[\]{{}}])
    |(?P<space>\s)
    |(?P<{WORD}>(?:(?!{ARROWS.pattern}|{COLONS.pattern})[^\s,;\[\]{{}}])+)""",
    re.X,
)


class Token(NamedTuple):
    """One piece of a line: its kind, its text, and the spaces before it."""

    kind: str
    text: str
    gap: str = ""

    @property
    def label(self) -> str:
        """The text without its quotes."""
        return self.text[1:-1] if self.kind == QUOTED else self.text


def directions(mark: Token) -> tuple[bool, bool]:
    """Whether this arrow or colon makes links from left to right, and from right to left.

    >>> [directions(Token(ARROW, arrow)) for arrow in ("–>", "←", "<->", "⇄")]
    [(True, False), (False, True), (True, True), (True, True)]
    """
    signs = set(mark.text)
    return not signs.isdisjoint(_TO_THE_RIGHT + ":"), not signs.isdisjoint(_TO_THE_LEFT)


def tokens_of(text: str, has_tight_colons: bool = False) -> list[Token]:
    """The line's tokens, without a final comment. With `has_tight_colons`, "0:1" is 3 tokens."""
    tokens = list(_tokens(text))
    if has_tight_colons and all(token.kind != ARROW for token in tokens):
        for k, token in enumerate(tokens):
            if token.kind == COLON:
                break
            if token.kind == WORD and TIGHT_COLONS.search(token.text):
                before, after = TIGHT_COLONS.split(token.text, maxsplit=1)
                page = [token._replace(text=before)] if before else []
                return [*tokens[:k], *page, Token(COLON, ":"), *_tokens(after), *tokens[k + 1 :]]
    return tokens


def _tokens(text: str) -> Iterator[Token]:
    gap = ""
    for found in _TOKEN.finditer(text):
        if found.lastgroup == "space":
            gap += found[0]
        elif found.lastgroup != "remark":
            yield Token(found.lastgroup or WORD, found[0], gap)
            gap = ""


def as_typed(tokens: list[Token]) -> str:
    """The text of these tokens."""
    return "".join(token.gap + token.text for token in tokens).strip()
