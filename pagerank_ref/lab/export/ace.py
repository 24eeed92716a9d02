"""Ace, the editor in which a student writes code. Only the exported lab needs it."""

from .npm import Package

ACE = Package(
    "ace-builds",
    "1.45.2",
    {
        "src-min-noconflict/ace.js": (
            "6430923a29a3d30f94eb321700a56ec12cb8060270831632087d166bbac7aca9"
        ),
        "src-min-noconflict/mode-python.js": (
            "88eba07c61f5168ebef54323f6e2d31f7e129c05954ea6aa5a3b0a04a2b03aad"
        ),
        "LICENSE": "850f545c5254e8c08204edb2a6d50bbb72727c38a82982c17a84bebf6064cdf8",
    },
)


def script_of(files: dict[str, bytes]) -> str:
    """Ace and its rules for Python, as one script."""
    text = "\n".join(data.decode() for name, data in files.items() if name.endswith(".js"))
    return text.replace("\r\n", "\n")  # A browser does the same before it checks the script's hash.
