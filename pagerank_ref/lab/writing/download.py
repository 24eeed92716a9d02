"""The zip that a student hands in. It holds each draft exactly as it was typed."""

import io
import platform
import zipfile
from collections.abc import Collection, Mapping


def as_zip(drafts: Mapping[str, str]) -> bytes:
    """`drafts` maps the name of a function to the text in which the student wrote it."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in drafts.items():
            archive.writestr(f"{name}.py", text.encode(errors="replace"))
    return data.getvalue()


def contents_in_words(
    document: str, names: Collection[str], passed: Collection[str], failed: Collection[str]
) -> str:
    """Say which functions in the zip passed Check in the page, failed it, or were not checked.

    A teacher's Python may differ, so we promise no mark.
    """
    check = f"Check, on Python {platform.python_version()}"
    kinds: dict[str, list[str]] = {f"Passed {check}": [], f"Failed {check}": [], "Not checked": []}
    for name in names:
        full_name = f"{document}.{name}"
        if full_name in passed:
            kinds[f"Passed {check}"].append(name)
        elif full_name in failed:
            kinds[f"Failed {check}"].append(name)
        else:
            kinds["Not checked"].append(name)
    lines = [f"{document}.zip has a file for each function that you have written."]
    lines += [f"{kind}: {', '.join(found)}." for kind, found in kinds.items() if found]
    command = f"python -m pagerank_ref check --listing {document} --callable {document}.zip"
    return "\n".join(
        [*lines, "", "This command marks it. An older Python may refuse newer syntax.", command]
    )
