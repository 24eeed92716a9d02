"""Running someone's program on a case, so that its crash or hang cannot stop the check."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError, quote
from ...formats.rows.limits import Limits
from ...formats.rows.text import TextFile
from ...formats.tables.columns import column_names
from ...formats.writers import FIRST_IDS
from ...shell import shell_flag, shell_line
from ..case import Case, case_files
from ..outputs.last_answer import Unclear, lines_text, texts_of
from .answers import Answer, CannotRun, NoAnswer, Unreadable, hang
from .capturing import LONGEST_LINE, cut_short
from .command import from_elsewhere, kill, path_of, words_of
from .printed import Miscount, Rivalry, differs, read_answers, with_rivals

LEAST_DIGITS = 3  # We assume at least this many digits, so we read a program's "0.5" as 0.500.
MAX_OUTPUT = 20_000_000  # A program may print this many bytes on any graph.
OUTPUT_FOR_A_PAGE = 100  # It may also print this many more bytes for each page.
EXCERPT = 24  # A report shows at most this many lines of a program's input or output.

_OUR_FILES = ("stdout", "stderr", "out", "teleport.txt", "dangling.txt", "x.txt")
_ONLY_THE_SCORES = "write only the scores to {out}, or name its file with --scores-from"
_ERROR = re.compile(r"^(?!\s).*(error|exception|panic).*", re.I | re.M)


class Files(NamedTuple):
    """How a program wants its graph, and where its scores are. Each field is a `check` option."""

    graph_format: str
    graph_extension: str | None
    first_id: int | None
    output_first_id: int | None
    scores_from: str | None
    scores_before: str | None
    graph_name: str | None = None
    columns: str | None = None


class Program:
    """A command, run once for each case and without a shell."""

    def __init__(
        self, command: str, folder: Path, timeout: float, files: Files, tol: float
    ) -> None:
        self.words = words_of(command)
        self.command, self.timeout = command, timeout
        self.multiplies = "{x}" in command  # it prints y = Ax, and not scores
        self.folder, self.files = folder, files
        self.tol = tol  # two columns that are nearer than this are one answer
        self.first_id = FIRST_IDS[files.graph_format]
        if files.first_id is not None:
            self.first_id = files.first_id
        chosen = files.output_first_id
        self.output_first_id = self.first_id if chosen is None else chosen
        usual = "mtx" if files.graph_format == "mtx" else "txt"
        extension = files.graph_extension or usual
        if not re.fullmatch(r"\.?\w+(\.\w+)*", extension):
            raise InputError(
                f"--graph-extension takes letters, such as csv, not {quote(extension)}"
            )
        self.graph_name = files.graph_name or f"graph.{extension.lstrip('.')}"
        if not re.fullmatch(r"\w[\w. -]*", self.graph_name) or self.graph_name in _OUR_FILES:
            remedy = "give a plain name, such as Data.txt"
            raise InputError(f"--graph-name cannot be {quote(self.graph_name)}; {remedy}")

    def variants(self) -> list[tuple[dict[str, int], Program]]:
        """Copies of this program with another first page id in its input or in its output.

        Each copy is paired with the setting that was changed.
        """
        found, files = [], self.files
        changes = {"first_id": 1 - self.first_id, "output_first_id": 1 - self.output_first_id}
        if files.graph_format in ("mtx", "matrix"):  # mtx counts from 1, and matrix has no ids
            del changes["first_id"]
        for name, value in changes.items():
            changed = Files(**files._asdict() | {name: value})
            other = Program(self.command, self.folder, self.timeout, changed, self.tol)
            found.append(({name: value}, other))
        return found

    def require_placeholders(self, features: frozenset[str]) -> None:
        """Refuse a feature if the command has no way to give the program that vector or weights."""
        if "weights" in features and self.files.graph_format == "adjacency":
            raise InputError("--graph-format adjacency has no weights; use matrix or edges")
        for role in sorted(features & {"teleport", "dangling"}):
            if f"{{{role}}}" not in self.command:
                raise InputError(f"the feature {role} needs {{{role}}} in --command; add it")

    def __call__(self, case: Case, x: list[float] | None = None, program: str = "") -> Answer:
        """The scores, or the product with x.

        Each case has a new folder, so that an old answer is never read again.
        """
        try:
            with scratch_folder(self.folder) as folder:
                return self._answer(case, x, program, folder)
        except OSError as error:
            raise CannotRun(
                f"the files for a case cannot be written ({error.strerror}); make room in the "
                "temporary folder, or name another one in the variable TMPDIR"
            ) from None

    def _answer(self, case: Case, x: list[float] | None, program: str, folder: Path) -> Answer:
        names = {"graph": self.graph_name}
        values = {"damping": repr(case.damping), "n": str(case.n), "out": str(folder / "out")}
        values |= {"program": program, "folder": str(folder)}
        values["stem"] = Path(self.graph_name).stem if self.files.graph_name else "graph"
        files = case_files(case, self.files.graph_format, self.first_id, x)
        for role, text in files.items():
            values[role] = str(folder / names.get(role, f"{role}.txt"))
            Path(values[role]).write_text(text, encoding="ascii")

        def filled(word: str) -> str:
            return re.sub(r"\{(\w+)\}", lambda match: values.get(match[1], match[0]), word)

        stdout, beside = folder / "stdout", Path(values["graph"] + ".out")
        named = self.files.scores_from or ("{out}" if "{out}" in self.command else None)
        here = folder if self.files.graph_name else Path()  # where the program runs
        stale = _stamp(here / filled(named)) if named else None
        words, path = list(map(filled, self.words)), stdout
        try:
            self._run(case, words, values["graph"], folder)
            if named:
                path = here / filled(named)
            elif beside.exists():
                path = beside
            if _stamp(path) in (None, stale):
                path = stdout
                raise NoAnswer(f"it did not write {named}")
            answer = self._read(case, path)
        except NoAnswer as error:
            error.sent, error.received = _transcript(words, files["graph"], folder, path)
            raise
        if answer.is_complete(case.n) and not answer.taken:
            return answer
        sent, received = _transcript(words, files["graph"], folder, path)
        return answer._replace(sent=sent, received=received)

    def _run(self, case: Case, words: list[str], graph: str, folder: Path) -> None:
        stdout, stderr = folder / "stdout", folder / "stderr"
        opens_the_file = re.search(r"\{(graph|stem|folder)\}", self.command)
        given = os.devnull if opens_the_file else graph
        # On Windows, a Python program would print to our files in a code page that lacks "ω".
        env = os.environ | {"PYTHONIOENCODING": "utf-8"}
        words, cwd = [path_of(words[0]) or words[0], *words[1:]], None
        if self.files.graph_name:
            own_files = [self.graph_name, self.files.scores_from or ""]
            words, cwd = from_elsewhere(words, own_files), folder
        with open(given, "rb") as feed, stdout.open("wb") as out, stderr.open("wb") as err:
            try:
                process = subprocess.Popen(
                    words,
                    stdin=feed,
                    stdout=out,
                    stderr=err,
                    env=env,
                    cwd=cwd,
                    start_new_session=True,
                )
            except OSError as error:
                raise NoAnswer(f"it could not be started: {error.strerror}") from None
            try:
                status = self._wait(case, process, (stdout, stderr))
            finally:
                kill(process)
                process.wait()
        if status != 0:
            how = f"exited with status {status}"
            if status < 0:
                how = f"was killed by signal {-status}"
            # Python's error is its last line, but Octave and R print more lines after theirs.
            text = _ends_of(stderr)
            found = _ERROR.search(text)
            said = found[0] if found else text.rpartition("\n")[2]
            if said:
                how += f", saying {said[:LONGEST_LINE]!r}"
            raise NoAnswer(f"it crashed: it {how}")

    def _wait(self, case: Case, process: subprocess.Popen[bytes], logs: tuple[Path, Path]) -> int:
        deadline = time.monotonic() + self.timeout
        while (left := deadline - time.monotonic()) > 0:
            with suppress(subprocess.TimeoutExpired):
                return process.wait(min(left, 0.05))
            if any(log.stat().st_size > _most_output(case) for log in logs):
                raise NoAnswer(f"it printed over {MAX_OUTPUT:,} bytes and went on", hung=True)
        raise hang(case.n, self.timeout)

    def _read(self, case: Case, path: Path) -> Answer:
        pages = range(self.output_first_id, self.output_first_id + case.n)
        damping = None if self.multiplies else case.damping
        try:
            with TextFile(path, limits=Limits(bytes=_most_output(case))) as file:
                file.name = "its output"
                file.columns = column_names(self.files.columns, (1, 2), "PAGE,SCORE or SCORE")
                texts = _before(texts_of(file), self.files.scores_before)
                readings = read_answers(file, texts, pages, {}, damping, LEAST_DIGITS)
            first = with_rivals(readings, self.tol, partial(differs, readings[0], tol=self.tol))
        except Rivalry as error:
            raise Unreadable(f"in its output, {error.with_remedy('--columns {}'.format)}") from None
        except Unclear as error:
            raise Unreadable(f"{error}; {_how_to_choose(error)}") from None
        except Miscount as error:
            raise Unreadable(f"{error}; {_ONLY_THE_SCORES}") from None
        except InputError as error:
            raise Unreadable(f"{error}. Or {_ONLY_THE_SCORES}") from None
        return first.answer._replace(column=first.column)


def _before(texts: list[str], marker: str | None) -> list[str]:
    """The lines above the first that holds the marker."""
    return list(takewhile(lambda text: not marker or marker not in text, texts))


def _how_to_choose(error: Unclear) -> str:
    remedy = "print the scores last, or write them to {out}"
    if error.later_text:
        flag = shell_flag("--scores-before", error.later_text)
        return f"for {lines_text(error.first)}, add {flag}; or {remedy}"
    return remedy


def _most_output(case: Case) -> int:
    return MAX_OUTPUT + OUTPUT_FOR_A_PAGE * case.n


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """A new temporary folder. We leave it if it cannot be removed, as often happens on Windows."""
    folder = tempfile.mkdtemp(prefix="pagerank-check-", dir=parent)
    try:
        yield Path(folder)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _transcript(words: list[str], graph: str, folder: Path, scores: Path) -> tuple[str, str]:
    """What was sent to the program, and what was received from it."""
    line = shell_line(word.replace(f"{folder}{os.sep}", "") for word in words)
    outputs = dict.fromkeys((scores, folder / "stdout", folder / "stderr"))
    received = "\n".join(filter(None, map(_ends_of, outputs)))
    return f"$ {line}\n{_excerpt(graph)}", _excerpt(received)


def _ends_of(path: Path) -> str:
    """The text of a file, or of its start and end if it is long."""
    with suppress(OSError), path.open("rb") as file:
        start = file.read(10_000)
        file.seek(max(len(start), path.stat().st_size - 10_000))
        return (start + file.read(10_000)).decode("utf-8", "replace").rstrip()
    return ""


def _excerpt(text: str) -> str:
    lines = list(map(cut_short, text.splitlines()))
    if len(lines) > EXCERPT:
        lines = [*lines[: EXCERPT // 2], "...", *lines[-EXCERPT // 2 :]]
    return "\n".join(lines)


def _stamp(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.exists() else None
