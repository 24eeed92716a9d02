"""Reading the Python files of a folder or a zip. A zip is read in memory, and never unpacked."""

import zipfile
import zlib
from pathlib import Path, PurePosixPath, PureWindowsPath

from ...errors import quote
from ...users_code import CannotLoad, as_source

# This limits the size of a zip, of its unpacked contents, and of a folder's Python files together.
MOST_BYTES = 5_000_000

_HUGE = f"it holds more than {MOST_BYTES:,} bytes; put only the Python files in it"


def holds_drafts(target: str) -> bool:
    """Whether it is a zip or a folder. A name that Python can import stays a module."""
    files = (Path(f"{target}.py"), Path(target, "__init__.py"))
    if target.isidentifier() and any(map(Path.is_file, files)):
        return False
    return Path(target).is_dir() or (target.lower().endswith(".zip") and Path(target).exists())


def read_drafts(target: str) -> dict[str, str | bytes]:
    """From each name, such as "aitken", to the text of its file."""
    path = Path(target)
    try:
        files = _in_folder(path) if path.is_dir() else _in_zip(path)
    except CannotLoad as error:
        raise CannotLoad(f"{quote(target)}: {error}") from None
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        remedy = "download it again, or give the folder of its files"
        raise CannotLoad(f"{quote(target)} cannot be read ({error}); {remedy}") from None
    return {name: as_source(data) for name, data in files.items()}


def _in_folder(folder: Path) -> dict[str, bytes]:
    paths = [path for path in folder.glob("*.py") if path.is_file()]
    if sum(path.stat().st_size for path in paths) > MOST_BYTES:
        raise CannotLoad(_HUGE)
    return {path.stem: path.read_bytes() for path in paths}


def _in_zip(path: Path) -> dict[str, bytes]:
    if path.stat().st_size > MOST_BYTES:
        raise CannotLoad(_HUGE)
    with zipfile.ZipFile(path) as archive:
        entries = archive.infolist()
        if sum(entry.file_size for entry in entries) > MOST_BYTES:
            raise CannotLoad(_HUGE)
        places = {_place_of(entry.filename): entry for entry in entries}
        # macOS adds a file such as __MACOSX/._aitken.py for each of the student's.
        drafts = [a for a in places if a.suffix == ".py" and not a.name.startswith(".")]
        if len({place.parent for place in drafts}) > 1:
            raise CannotLoad("it has Python files in several folders; put them all in one")
        return {place.stem: _contents(archive, places[place]) for place in drafts}


def _place_of(name: str) -> PurePosixPath:
    path = PureWindowsPath(name)  # it knows both slashes, and drives
    if path.anchor or ".." in path.parts:
        raise CannotLoad(f"the name {quote(name)} leaves its folder; make the zip again")
    return PurePosixPath(*path.parts)


def _contents(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """The bytes of one file in the zip.

    A zip may state a size that is too small. We accept only the two compression methods for which
    `read` never unpacks much more than we ask for.
    """
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise CannotLoad("it is packed in an unusual way; give the folder of its files")
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)
