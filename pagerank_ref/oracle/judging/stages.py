"""The stages of a check: which cases each one has, and which property it tests."""

from collections.abc import Iterable, Iterator

from ...errors import InputError, require_choice
from ...events import record
from ...model.dangling import RULES
from .. import families
from ..case import Case
from ..running.answers import NoAnswer
from ..settings import Settings
from . import properties
from .implementation import Implementation
from .properties import Property

STAGES: dict[str, Property] = {
    "extra cases": properties.agreement,
    "small graphs": properties.agreement,
    "closed forms": properties.agreement,
    "relabelling": properties.relabelling,
    "link order": properties.link_order,
    "weight scaling": properties.weight_scaling,
    "extremes": properties.agreement,
    "large graphs": properties.agreement,
    "repeatability": properties.repeatability,
}

_NEEDS_HYPOTHESIS = (
    "check needs the hypothesis package; install it with: python -m pip install hypothesis"
)

Failure = str | NoAnswer


class CaseSet:
    """The cases of one check."""

    def __init__(self, settings: Settings) -> None:
        try:
            from ..strategies import sample
        except ImportError:
            raise InputError(_NEEDS_HYPOTHESIS) from None
        if settings.dangling is not None:
            require_choice("--dangling", settings.dangling, RULES)
            if "dangling" in settings.features:
                raise InputError(
                    f"--dangling {settings.dangling} takes the place of the dangling vector; "
                    "leave dangling out of --features"
                )
        self.settings = settings
        drawn = sample(
            settings.features, settings.examples, settings.seed, min(settings.max_nodes, 8)
        )
        self.drawn = sorted(drawn, key=lambda case: (case.n, len(case.links)))

    def stages(self) -> list[str]:
        """The stages of a whole check. Two are there only if the user asks for them."""
        asked = {"extra cases": self.settings.extra_cases, "extremes": self.settings.extremes}
        return [stage for stage in STAGES if asked.get(stage, True)]

    def cases(self, stage: str) -> Iterator[Case]:
        """The cases of a stage, adapted to --skip, --damping and --dangling."""
        features, max_nodes = self.settings.features, self.settings.max_nodes
        cases: Iterable[Case] = self.drawn[::3]
        if stage not in self.stages():
            cases = ()
        elif stage == "extra cases":  # the user chose them, so they are asked at any size
            return filter(None, map(self.settings.adapted, self.settings.extra_cases))
        elif stage == "extremes":
            cases = families.extreme_cases(features, self.settings.seed)
        elif stage == "small graphs":
            cases = [*families.tiny_cases(), *self.drawn, *families.probes(features)]
        elif stage == "closed forms":
            cases = [case for case, _ in families.closed_forms()]
        elif stage == "weight scaling" and "weights" not in features:
            cases = ()
        elif stage == "large graphs":
            cases = families.large_cases(
                features, self.settings.seed, max_nodes, self.settings.extremes
            )
        elif stage == "repeatability":
            large = families.repeated_cases(features, self.settings.seed, max_nodes)
            cases = (*families.probes(features), *large)
        return self.adapted(cases)

    def adapted(self, cases: Iterable[Case]) -> Iterator[Case]:
        """The cases within --max-nodes, adapted to --skip, --damping and --dangling."""
        allowed = (case for case in cases if case.n <= self.settings.max_nodes)
        return filter(None, map(self.settings.adapted, allowed))

    def probes(self) -> list[Case]:
        """The graphs that tell one mistake from another. They are asked at any --max-nodes."""
        probes = families.probes(self.settings.features)
        return list(filter(None, map(self.settings.adapted, probes)))

    def results(self, stage: str, tested: Implementation) -> Iterator[tuple[Case, Failure | None]]:
        """Each case of the stage in turn, with what is wrong with its answer."""
        for k, case in enumerate(self.cases(stage), start=1):
            record("trial", stage=stage, k=k, pages=case.n)
            yield case, failure_of(STAGES[stage], tested, case)


def failure_of(holds: Property, tested: Implementation, case: Case) -> Failure | None:
    """The complaint about this case, or the reason that there was no answer."""
    try:
        return holds(tested, case)
    except NoAnswer as error:
        return error
