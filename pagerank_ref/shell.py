"""Commands as text: those that we print as advice, and those that the user gives us.

Advice must work when it is pasted into sh, cmd.exe or PowerShell. Only double quotes mean the same
in all three.
"""

import os
import re
import shlex
import sys
from collections.abc import Iterable

_NEEDS_NO_QUOTES = re.compile(r"[\w./:=+-]+(,[\w./:=+-]+)*")
_CUT_BY_POWERSHELL = re.compile(r"-[^-\d].*[.:].*")  # it would take -a.b for two words
# What a shell still acts on between double quotes. In cmd.exe, %NAME% is a variable. PowerShell
# takes curly quotes for straight ones.
_SPECIAL_IN_SH = re.compile(r'["$`!\\]')
_SPECIAL_ON_WINDOWS = re.compile(r'["$`“”„]|%.*%|\\$')


def on_windows() -> bool:
    """Whether this is Windows."""
    return sys.platform == "win32"


def shell_word(text: str, placeholder: str = "NAME") -> str:
    """The text as one word of a command.

    No way of quoting a character such as $ works in both cmd.exe and PowerShell. So on Windows we
    replace a text that has one by the placeholder. Then the pasted word cannot run a command.

    >>> print(shell_word("links.csv"), shell_word("my links.csv"))
    links.csv "my links.csv"
    """
    if _NEEDS_NO_QUOTES.fullmatch(text) and not _CUT_BY_POWERSHELL.fullmatch(text):
        return text
    if on_windows():
        return placeholder if _SPECIAL_ON_WINDOWS.search(text) else f'"{text}"'
    return shlex.quote(text) if _SPECIAL_IN_SH.search(text) else f'"{text}"'


def shell_flag(flag: str, value: str, placeholder: str = "NAME") -> str:
    """A flag and its value. A value that starts with a dash would be taken for another flag.

    >>> print(shell_flag("--weight", "km"), shell_flag("--weight", "-log p"))
    --weight km --weight="-log p"
    """
    return flag + ("=" if value.startswith("-") else " ") + shell_word(value, placeholder)


def shell_line(words: Iterable[str]) -> str:
    """The words as one command. The placeholder is FILE, as the user's words are file names."""
    return " ".join(shell_word(word, "FILE") for word in words)


def split_command(command: str) -> list[str]:
    """The words of a command, which may be in single or double quotes. May raise `ValueError`."""
    if on_windows():  # an apostrophe inside a word, as in O'Brien, is part of a path too
        command = re.sub(r"(?<=\w)'(?=[\w\\/])", "\0", command)
    reader = shlex.shlex(command, posix=True)
    reader.whitespace_split = True
    reader.commenters = ""
    if on_windows():
        reader.escape = ""  # a backslash is part of a path
    return [word.replace("\0", "'") for word in reader]


def split_target(target: str) -> tuple[str, str]:
    r"""The module and the function, if one is named. The colon of a drive is part of the path.

    >>> split_target("mine.py:rank"), split_target(r"C:\mine.py")
    (('mine.py', 'rank'), ('C:\\mine.py', ''))
    """
    module, colon, name = target.rpartition(":")
    if not colon or target.endswith(".py") or os.path.exists(target):
        return target, ""
    return module, name
