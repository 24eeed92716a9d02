"""The answer to each button of "Write it yourself"."""

import base64
from typing import Any

from ...catalogue.entry import Listing
from ...catalogue.table import LISTINGS, RANDOM, document_of, name_of
from ...display import printable
from ...errors import InputError, PageRankError
from ...oracle.listings.calling import NotWritten
from ...oracle.listings.exercises import exercise, listings_of
from ...oracle.listings.judging import EXAMPLES, judge
from ...oracle.running.answers import NoAnswer
from ...users_code import raised
from ..running.menu import MENU
from .download import as_zip, contents_in_words
from .examples import helpers_in, trials
from .stepping import scene
from .student import StudentCode

MOST_PRINTED = 4000  # The Run button shows at most this many characters of output.

_OPEN_DIVISION = "On this input the formula of the notes may divide by zero too. Press Check."


def respond(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to a request for the "exercise", a "run", a "check", a "step" or a "download"."""
    try:
        entry = MENU.get(request["method"])
        listing = entry.listing if entry else None
        if listing not in LISTINGS.values() or listing in RANDOM or listing is None:
            raise InputError("this listing has no exercise; choose another, such as Power method")
        if request["action"] == "exercise":
            return _exercise(listing)
        drafts = _written(listing, request.get("drafts", {}))
        if request["action"] == "download":
            return _download(listing, drafts, request["passed"], request["failed"])
        drafts[listing.__name__] = request["code"]
        if request["action"] == "run":
            return _output(listing, drafts)
        if request["action"] == "check":
            return _verdict(listing, drafts)
        return scene(listing, tuple(drafts.items()), request["input"], request["scene"])
    except NotWritten as error:
        return {
            "error": printable(f"the function is not written; {str(error) or 'write its body'}")
        }
    except (PageRankError, NoAnswer) as error:
        return {"error": printable(error)}
    except Exception as error:  # a student's object can raise wherever we touch it
        return {"error": printable(raised(error))}


def _exercise(listing: Listing) -> dict[str, Any]:
    """`ownHelper` is a function that this one calls, and that the student may have written too."""
    code = exercise(listing)
    helpers = helpers_in(code)
    called = [signature.partition("(")[0] for signature, _ in helpers]
    own = [a.__name__ for a in listings_of(document_of(listing).name) if a.__name__ in called]
    return {
        "name": name_of(listing),
        "file": f"{listing.__name__}.py",
        "code": code,
        "helpers": helpers,
        "ownHelper": own[0] if own else "",
    }


def _written(listing: Listing, kept: dict[str, str | None]) -> dict[str, str]:
    """The drafts of this listing's document that the student has changed, by function."""
    drafts = {}
    for each in listings_of(document_of(listing).name):
        if (text := kept.get(name_of(each))) and text != exercise(each):
            drafts[each.__name__] = text
    return drafts


def _download(
    listing: Listing, drafts: dict[str, str], passed: list[str], failed: list[str]
) -> dict[str, Any]:
    if not drafts:
        raise InputError("there is nothing to download yet; write a function first")
    document = document_of(listing).name
    return {
        "name": f"{document}.zip",
        "zip": base64.b64encode(as_zip(drafts)).decode(),
        "verdict": contents_in_words(document, drafts, passed, failed),
    }


def _output(listing: Listing, drafts: dict[str, str]) -> dict[str, Any]:
    """Whether the function gives our values on the docstring's example, and both results."""
    code = StudentCode(listing.__name__, drafts)
    on_import = code.printed.getvalue()
    found = trials(listing, code)
    shown = on_import + "\n\n".join("\n".join(trial.lines) for trial in found)
    if len(shown) > MOST_PRINTED:
        shown = "..." + shown[-MOST_PRINTED:]
    worst = max(found, key=lambda trial: (bool(trial.fault), not trial.is_excused))
    if worst.is_excused:
        news = f"The example cannot judge your function: {worst.fault}. {_OPEN_DIVISION}"
    elif worst.fault:
        news = f"The example fails: {worst.fault}."
    else:
        news = "The example passes. Now press Check."
    failed = bool(worst.fault) and not worst.is_excused
    return {"verdict": _printable(f"{news}\n\n{shown}"), "failed": failed}


def _printable(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


def _verdict(listing: Listing, drafts: dict[str, str]) -> dict[str, Any]:
    """`used` names the drafts that ran. The verdict holds only while they stay as they are."""
    code = StudentCode(listing.__name__, drafts)
    report = judge(listing, code.run, 0, EXAMPLES)
    return {
        "status": report.status,
        "verdict": _printable(str(report)),
        "input": report.input,
        "used": [f"{document_of(listing).name}.{name}" for name in code.codes],
    }
