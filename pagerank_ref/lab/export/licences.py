"""The licences of the software in the exported lab. The full texts are taken at the export."""

import os
import sys
from pathlib import Path

from ...errors import InputError
from .ace import ACE
from .pyodide import VERSION

# Name, licence, and where to find it.
INSIDE_PYODIDE = [
    ("Emscripten", "MIT or NCSA", "https://github.com/emscripten-core/emscripten/blob/main/LICENSE"),
    ("musl", "MIT", "https://git.musl-libc.org/cgit/musl/tree/COPYRIGHT"),
    ("LLVM's run-time libraries", "Apache-2.0 with LLVM exceptions", "https://llvm.org/LICENSE.txt"),
    ("hiwire", "MPL-2.0", "https://github.com/pyodide/hiwire"),
    ("Expat", "MIT", "https://github.com/libexpat/libexpat/blob/master/COPYING"),
    ("libffi", "MIT", "https://github.com/libffi/libffi/blob/master/LICENSE"),
    ("libmpdec", "BSD-2-Clause", "https://www.bytereef.org/mpdecimal/"),
    ("zlib", "zlib", "https://zlib.net/zlib_license.html"),
    ("Zstandard", "BSD-3-Clause", "https://github.com/facebook/zstd/blob/dev/LICENSE"),
    ("bzip2", "bzip2", "https://sourceware.org/bzip2/"),
    ("liblzma", "0BSD or public domain", "https://github.com/tukaani-project/xz/blob/master/COPYING"),
    ("SQLite", "public domain", "https://sqlite.org/copyright.html"),
    ("HACL*", "MIT or Apache-2.0", "https://github.com/hacl-star/hacl-star"),
    ("mimalloc", "MIT", "https://github.com/microsoft/mimalloc/blob/main/LICENSE"),
]  # fmt: skip

# These are the other works that CPython's licence page lists. We leave out CPython's tests,
# OpenSSL and kqueue, since the exported lab does not contain them.
PYTHONS_LIST = "https://docs.python.org/3.14/license.html"
INSIDE_PYTHON = [
    "the Mersenne Twister, by Makoto Matsumoto and Takuji Nishimura",
    "getaddrinfo and getnameinfo, by the WIDE Project",
    "asynchronous socket services, by Sam Rushing",
    "cookie management, by Timothy O'Malley",
    "execution tracing, by Zooko O'Whielacronx, Skip Montanaro and others",
    "UUencode and UUdecode, by Lance Ellinghouse",
    "XML remote procedure calls, by Secret Labs AB and Fredrik Lundh",
    "SipHash24, by Marek Majkowski",
    "strtod and dtoa, by David M. Gay",
    "cfuhash",
    "parts of uvloop, in asyncio",
    "Global Unbounded Sequences, by Jeffrey Roberson",
    "the Zstandard bindings",
    "the Unicode Character Database",
]


def licences(ace: dict[str, bytes] | None) -> str:
    """The whole notice, as plain text."""
    libraries = "\n".join(f"- {name}: {terms}, {where}" for name, terms, where in INSIDE_PYODIDE)
    parts = [
        f"This file includes Pyodide {VERSION}, under the Mozilla Public License 2.0 "
        "(https://mozilla.org/MPL/2.0/). Its source code is at https://github.com/pyodide/pyodide.",
        f"Pyodide includes these libraries:\n{libraries}",
        f"It also includes CPython and its standard library, under this licence:\n\n{_of_python()}",
        f"CPython includes these works, under the terms given at {PYTHONS_LIST}:\n"
        + "\n".join(f"- {work}" for work in INSIDE_PYTHON),
    ]
    if ace:
        text = ace["LICENSE"].decode()
        parts.append(f"The editor is Ace {ACE.version} (https://ace.c9.io):\n\n{text}")
    return "\n\n".join(parts)


def _of_python() -> str:
    """The text that `license()` prints, from the places where Python itself looks for it."""
    library = Path(os.__file__).parent
    for folder in (library, library.parent, Path(sys.base_prefix)):
        for name in ("LICENSE.txt", "LICENSE"):
            path = folder / name
            if path.is_file() and "PYTHON SOFTWARE FOUNDATION" in (text := path.read_text("utf-8")):
                return text
    raise InputError(
        f"the lab must carry Python's licence, but there is no LICENSE.txt in {library}; "
        "export it with another Python"
    )
