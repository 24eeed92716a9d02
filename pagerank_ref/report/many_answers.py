"""What `explain` says at c = 1, when there is no single answer."""

from collections.abc import Sequence

from ..model.problem import Problem
from ..solvers.gauss import answer_of_each_group
from .document import LONG, Heading, Part, prose
from .narration.iteration import columns


def no_single_answer(A: Problem, labels: Sequence[str], noun: str = "page") -> list[Part]:
    """One answer for each closed group, and why the damping is needed."""
    found = answer_of_each_group(A)
    repair = prose("With any damping below 1, the jumps leave exactly one answer.")
    if not found:
        words = (
            f"Every {noun} leads to a dangling one, where score is lost, and no jumps make up for "
            "it. So all the scores go to 0."
        )
        return [Heading("Nothing is left"), prose(words), repair]
    words = f"A closed group is a set of {noun}s that reach each other, and that no score leaves. "
    if len(found) > 1:
        words += (
            f"Here there are {len(found)}, so the eigenvalue 1 is repeated {len(found)} times. "
        )
    parts: list[Part] = [
        Heading("There is no single answer"),
        prose(f"{words}Each group has an answer of its own, which a step leaves as it is."),
    ]
    for k, (group, _) in enumerate(found, start=1):
        members = ", ".join("@" * len(group))
        parts.append(prose(f"Group {k}: {members}.", *(labels[i] for i in group)))
    answers = {f"answer {k}": x for k, (_, x) in enumerate(found, start=1)}
    weights = "are not negative" if A.leaks else "are not negative and sum to 1"
    mix = (
        f"Any mix of these is an answer too, if its weights {weights}. How much of the score ends "
        "in each group depends on the start."
    )
    if len(found) == 1:
        mix = (
            "Any multiple of this answer is an answer too. How much of the score ends in the group "
            "depends on the start."
        )
    return [*parts, columns(labels, answers, noun, LONG), prose(mix), repair]
