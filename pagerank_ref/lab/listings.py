"""Which lines of which listings a scene stands for. They are found in the source by their text."""

import inspect
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from ..linalg import eigen, elimination, least_squares
from ..notes import arcuschin, bassi, meini, vekselman
from ..solvers.gauss_seidel import gauss_seidel
from ..solvers.tuned_components import tuned_components
from ..solvers.tuned_gauss_seidel import tuned_gauss_seidel

Function = Callable[..., Any]
Marks = dict[str, list[tuple[Function, str]]]  # for each scene, functions and a line in each


def _power_loop(loop: Function, start: str, product: str) -> Marks:
    return {
        "start": [(loop, start)],
        "algorithm 1": [(loop, product), (bassi.multiply, "return add")],
        "step": [(loop, "if delta < eps")],
        "result": [(loop, "return x")],
    }


def _extrapolating(loop: Function, inner: Marks) -> Marks:
    here = (loop, "as_distribution")
    marks = _power_loop(loop, "x, k = [v]", "x.append")
    marks["extrapolated"] = [here, (bassi.as_distribution, "return normalise")]
    return marks | {event: [here, *lines] for event, lines in inner.items()}


def _adaptive(method: Function, blocks: str, step: str) -> Marks:
    split: list[tuple[Function, str]]
    split = [(bassi.in_phases, "select_converged"), (bassi.select_converged, "C = [")]
    return _power_loop(bassi.in_phases, "x, k = v", "before, x, k") | {
        "select": split,
        "split": split,
        "blocks": [(method, blocks)],
        "restricted step": [(method, step)],
    }


def _within(outer: Function, line: str, inner: dict[str, tuple[Function, str]]) -> Marks:
    return {event: [(outer, line), mark] for event, mark in inner.items()}


def _plain(function: Function, **lines: str) -> Marks:
    return {event.replace("_", " "): [(function, line)] for event, line in lines.items()}


MARKS: dict[str, Marks] = {
    "power": _power_loop(bassi.power, "x, k = v", "x = A @ x"),
    "surfer": _plain(
        vekselman.random_surfer, start="visits = ", follow="# follow", jump="# jump"
    ),
    "gauss": _plain(vekselman.pagerank, start="D, e =", normalise="return", result="return")
    | _within(vekselman.pagerank, "solve(", {
        "system": (vekselman.system_matrix, "return"),
        "pivot": (elimination.eliminate, "row[j] ="),
        "substitute": (elimination.back_substitute, "x[i] ="),
    }),
    "lumping": _plain(
        meini.lumping, start="dangling_last", lump="x, i =", lumped_step="s = inflow",
        step="if err", result="y = s",
    ),
    "aitken": _extrapolating(bassi.aitken_power, _plain(bassi.aitken, g_and_h="x.append")),
    "epsilon": _extrapolating(bassi.epsilon_power, _plain(bassi.epsilon, g_and_h="x.append")),
    "quadratic": _extrapolating(
        bassi.quadratic_power,
        _plain(bassi.quadratic, Y="Y = [", beta="x = add")
        | _plain(least_squares, QR="gram_schmidt", gamma="back_substitute"),
    ),
    "adaptive": _adaptive(bassi.adaptive, "before, A_N", "x = put"),
    "adaptive-filtered": _adaptive(bassi.adaptive_filtered, "A2, x_C =", "x = add"),
    "adaptive-modified": _adaptive(bassi.adaptive_modified, "A_NN, y =", "x = put"),
    "adaptive-modified-filtered": _adaptive(
        bassi.adaptive_modified_filtered, "A_NN, A_NC", "x = add"
    ),
    "eigen": _plain(arcuschin.stationary, start="rows =", spectrum="nearest =", result="return")
    | _within(arcuschin.stationary, "x = eigenvector", {
        "inverse iteration": (eigen.eigenvector, "solve_with_pivoting"),
    })
    | _within(arcuschin.stationary, "spectrum =", {
        "hessenberg": (eigen.eigenvalues, "hessenberg("),
        "qr step": (eigen.deflate, "qr_step("),
        "deflated": (eigen.deflate, "H.pop"),
    }),
    "gauss-seidel": _plain(
        gauss_seidel, start="rows =", sweep="new =", step="yield", result="yield"
    ),
    "tuned-gauss-seidel": _plain(
        tuned_gauss_seidel, start="sigma =", lumped_step="z[i] = (c", step="yield step",
        result="yield step",
    ),
    "tuned-components": _plain(
        tuned_components, start="strong_components", components="y, changes", result="yield Step"
    ),
    "indegree": _plain(arcuschin.indeg, start="return", result="return"),
}  # fmt: skip


def listings(method: str, event: str) -> list[dict[str, Any]]:
    """For each listing its file, its lines, and the index of the line that the scene is at."""
    marks = MARKS.get(method, {})
    shown = []
    for function, text in marks.get(event) or marks.get("result", []):
        file, lines = _source(function)
        current = next(
            k for k, line in enumerate(lines) if text in line and k and '"""' not in line
        )
        shown.append({"file": file, "lines": lines, "current": current})
    return shown


@cache
def _source(function: Function) -> tuple[str, list[str]]:
    """The code without its `record` lines, and with only the first line of its docstring."""
    code = re.sub(r'"""(.*)\n\n(?:.*\n)*? *"""', r'"""\1"""', inspect.getsource(function), count=1)
    lines = [line for line in code.splitlines() if not line.lstrip().startswith("record(")]
    return "/".join(Path(inspect.getfile(function)).parts[-2:]), lines
