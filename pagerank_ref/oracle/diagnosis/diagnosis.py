"""What we found out about a wrong answer.

A *cause* is one known mistake with its value, such as ("damping-ignored", 0.9).
"""

from __future__ import annotations

from typing import NamedTuple

from ..case import Case
from ..judging.report import Measured
from ..mistakes import MISTAKES, Causes
from .copying import Method


class Diagnosis(NamedTuple):
    """The mistakes found. If `either`, each alone explains the answer; if not, all were made."""

    causes: Causes = ()
    either: bool = False
    facts: tuple[str, ...] = ()
    measured: tuple[Case, Measured] | None = None
    method: Method | None = None  # if the program stopped early, the method that gives its answers
    varies: bool = False  # its answers to one case differ from run to run
    lasting: tuple[str, ...] = ()  # those of the facts that hold under any flags

    @property
    def names(self) -> tuple[str, ...]:
        """The keys of `MISTAKES`."""
        return tuple(name for name, _ in self.causes)

    @property
    def one_explanation(self) -> Causes:
        """All the causes, or only the first if each alone explains the answer."""
        return self.causes[:1] if self.either else self.causes

    @property
    def is_inexact(self) -> bool:
        """Whether the only fault found is that the right answer is computed inexactly."""
        return bool(self.causes) and all(MISTAKES[name].inexact for name in self.names)

    def with_facts(self, *facts: str) -> Diagnosis:
        """A copy of this diagnosis, with more facts."""
        return self._replace(facts=tuple(dict.fromkeys((*self.facts, *facts))))

    def with_lasting_fact(self, fact: str) -> Diagnosis:
        """A copy of this diagnosis, with one more fact, which holds under any flags."""
        return self.with_facts(fact)._replace(lasting=(*self.lasting, fact))

    def with_more(self, other: Diagnosis) -> Diagnosis:
        """Merge two diagnoses. Causes that are only alternatives are not combined with others."""
        merged = self.with_facts(*other.facts)._replace(lasting=(*self.lasting, *other.lasting))
        if self.either and len(self.causes) > 1:
            return merged
        if other.either and len(other.causes) > 1:
            return merged if self.causes else other.with_facts(*self.facts)
        more = (cause for cause in other.causes if cause[0] not in self.names)
        return merged._replace(causes=(*self.causes, *more), either=False)

    def in_words(self) -> str:
        """The diagnosis in words."""
        texts = [MISTAKES[name].description.format(value) for name, value in self.causes]
        joined = ("; or " if self.either else "; and ").join(texts)
        return joined or "none of the known mistakes reproduces this answer"
