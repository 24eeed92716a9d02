"""A text as a stream of tokens, for the parsers of GML and DOT."""

import re

from ...errors import InputError, quote
from .network import Network


class Tokens:
    """`kind` and `text` describe the next token. The kinds are the pattern's named groups.

    The group "skip" is for spaces and comments. At the end of the file the kind is "end".
    """

    def __init__(self, network: Network, pattern: re.Pattern[str], source: str) -> None:
        self.network, self.pattern = network, pattern
        self.source, self.place = source, 0
        self.kind = self.text = ""
        self.line = 1
        self.take()

    def take(self) -> str:
        """Return the next token's text, and move on to the token after it."""
        taken = self.text
        while True:
            self.line += self.text.count("\n")
            if self.place == len(self.source):
                self.kind, self.text = "end", ""
                self.line = self.source.count("\n")
                return taken
            match = self.pattern.match(self.source, self.place)
            if not match:
                text = self.source[self.place : self.place + 20].partition("\n")[0]
                raise self.network.damaged(
                    self.line, f"cannot read {quote(text)}; it is invalid, or is never closed"
                )
            self.kind, self.text = match.lastgroup or "", match[0]
            self.place = match.end()
            if self.kind != "skip":
                return taken

    def takes(self, text: str) -> bool:
        """Take the next token if it is this one, in any letter case."""
        if found := self.text.lower() == text:
            self.take()
        return found

    def expect(self, text: str) -> None:
        """Take this token, which must be the next."""
        if not self.takes(text):
            raise self.unexpected(repr(text))

    def unexpected(self, wanted: str) -> InputError:
        """The error for a next token that cannot stand here."""
        found = quote(self.text) if self.text else "the end of the file"
        return self.network.damaged(self.line, f"expected {wanted}, but found {found}")
