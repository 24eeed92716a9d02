"""Judging a file of scores. If they fail, we look for a problem that they do solve."""

import math
import os
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from typing import Any

from ...errors import InputError
from ...formats.rows.text import TextFile
from ...league.draws import DrawRule
from ...league.season import Season
from ...model.graph import Graph
from ...model.links import Node
from ...model.values import checked_damping
from ...shell import shell_flag
from ..diagnosis.advice import TOO_LOOSE
from ..diagnosis.diagnosis import Diagnosis
from ..mistakes import MISTAKES, accepting
from ..running.printed import Reading, Rivalry, read_answers, with_rivals
from ..settings import Settings, round_tolerance
from .leagues import slipped_graphs
from .vector import Verdict, judge_vector

Vectors = Callable[[tuple[Node, ...]], dict[str, Any]]  # teleport and dangling, over these pages
League = tuple[Season, DrawRule]

IN_TYPED_ORDER = "took the scores in the order of the typed matrix, which fits them better"


def verify(
    graph: Graph,
    file: TextFile,
    texts: list[str],
    settings: Settings,
    vectors: Vectors,
    league: League | None = None,
) -> tuple[Verdict, list[str]]:
    """The verdict, and the notices about the file. With `league`, the graph is its votes."""
    scores = _Scores(file, texts, settings, vectors)
    verdict, notices = scores.on(graph, settings)
    if not verdict.passed and league:
        for diagnosis, other in slipped_graphs(*league):
            other.names = graph.names
            if scores.pass_on(other):
                verdict = verdict._replace(diagnosis=diagnosis, cause=diagnosis.in_words())
                break
    elif not verdict.passed and graph.given.may_start_at_1:
        links = graph.given.from_1()
        other = Graph(links, self_links=settings.self_links, repeats=settings.repeats)
        other.names = graph.names
        if scores.pass_on(other):
            verdict, notices = scores.on(other, settings)
            notices.append("the scores fit the pages numbered from 1, as with --first-id 1")
    elif not verdict.passed and (typed := as_typed(graph)):
        reordered, _ = scores.on(typed, settings)
        if _mistakes_in(reordered) < _mistakes_in(verdict):
            graph, verdict, notices = typed, reordered, [*notices, IN_TYPED_ORDER]
    if not verdict.passed:
        advised = scores.advice(graph, verdict.diagnosis, may_change_links=not league)
        verdict = verdict._replace(flags=advised.flags_beyond(settings))
    return verdict, notices


def as_typed(graph: Graph) -> Graph | None:
    """The graph with its pages in the order of its labelled matrix, if that is another order."""
    if graph.typed_order in ((), graph.nodes):
        return None
    return Graph(graph, nodes=graph.typed_order)


def _mistakes_in(verdict: Verdict) -> float:
    """The number of mistakes that explain the scores, or infinity if we found no explanation."""
    if verdict.passed:
        return 0
    return len(verdict.diagnosis.one_explanation) or math.inf


class _Scores:
    """The file of scores, which can be judged on more than one graph."""

    def __init__(
        self, file: TextFile, texts: list[str], settings: Settings, vectors: Vectors
    ) -> None:
        self.file, self.texts = file, texts
        self.settings, self.vectors = settings, vectors
        self.known: dict[tuple[tuple[Node, ...], float], list[Reading]] = {}

    def on(
        self, graph: Graph, settings: Settings, explained: bool = True
    ) -> tuple[Verdict, list[str]]:
        """The verdict, and the notices about the file."""
        vectors = dict(self.vectors(graph.nodes))
        for role in ("teleport", "dangling"):
            if (word := getattr(settings, role)) != getattr(self.settings, role):  # our advice
                vectors[role] = word
        file, c = copy(self.file), 0.85 if settings.damping is None else settings.damping
        file.notices = list(file.notices)
        readings = self._readings(graph, c)
        stated = readings[0].damping
        damping = c if stated is None or settings.damping is not None else checked_damping(stated)

        def judged(reading: Reading, explained: bool) -> Verdict:
            return judge_vector(graph, reading.answer, damping, settings, explained, **vectors)

        def disagrees(rival: Reading) -> bool:
            return judged(rival, False).passed != judged(readings[0], False).passed

        try:
            reading = with_rivals(readings, settings.tol, disagrees)
        except Rivalry as error:
            raise file.error(None, error.with_remedy(self._flag)) from None
        verdict = judged(reading, explained)
        verdict = verdict._replace(column=reading.column or None, rivals=reading.answer.rivals)
        file.notices += reading.notices
        if stated is not None and settings.damping is None:
            file.notice(None, f"took the damping {float(stated):g} from this file")
        elif stated is not None and abs(stated - c) > 1e-6:
            file.notice(None, f"states the damping {float(stated):g}, but -c is used")
        return verdict, file.notices

    def _readings(self, graph: Graph, c: float) -> list[Reading]:
        if (graph.nodes, c) not in self.known:
            self.known[graph.nodes, c] = read_answers(
                self.file, self.texts, graph.nodes, graph.names, c
            )
        return self.known[graph.nodes, c]

    def _flag(self, columns: str) -> str:
        return shell_flag("--columns", f"{self.file.name}:{columns}", f"FILE:{columns}")

    def pass_on(self, graph: Graph) -> bool:
        """Whether the scores are right for another reading of the input."""
        with suppress(InputError):  # a teleport vector, say, may not fit that reading
            return self.on(graph, self.settings, explained=False)[0].passed
        return False

    def advice(self, graph: Graph, diagnosis: Diagnosis, may_change_links: bool) -> Settings:
        """Settings that accept the mistakes, if the scores pass with them, or else the old ones."""
        old, causes = self.settings, diagnosis.one_explanation
        candidates = accepting(old, causes, in_verify=True) if causes else []
        for new in candidates:
            if new.dangling != old.dangling and os.path.isfile(new.dangling or ""):
                break  # the flag would read that file
            changed = Graph(
                graph,
                self_links=new.self_links,
                repeats=new.repeats,
                undirected=new.undirected != old.undirected,
                transpose=new.transpose != old.transpose,
            )
            if changed.sources != graph.sources and not may_change_links:
                break
            with suppress(InputError):
                verdict = self.on(changed, new, explained=False)[0]
                if verdict.passed:
                    return new
                inexact = any(MISTAKES[name].inexact for name, _ in causes) and not verdict.flaw
                if inexact and new == candidates[-1] and 0 < (verdict.excess or 0) < TOO_LOOSE:
                    return new._replace(tol=round_tolerance(verdict.excess or 0))
        return old
