"""The lessons with which the lab opens. The first eight have the numbers of docs/tutorial.md.

A lesson has a few sentences, a scene, and one question. The scene is an address of the lab (see
docs/lab.md) and the panels to show. The function above each lesson computes its answer with the
listings, and writes the working that a student sees after answering.
"""

from typing import Any

from .first_part import FIRST_PART
from .freezing import FREEZING
from .lumping import LUMPING
from .quadratic import QUADRATIC
from .second_part import SECOND_PART

LESSONS = [*FIRST_PART, *SECOND_PART, QUADRATIC, LUMPING, FREEZING]


def for_the_page() -> list[dict[str, Any]]:
    """The lessons as plain data, with their answers."""
    lessons = []
    for lesson in LESSONS:
        value, working = lesson.answer()
        solved = {"panels": lesson.panels.split(), "answer": float(value), "working": working}
        drawn = {"figure": lesson.figure(), "frames": [a._asdict() for a in lesson.frames()]}
        lessons.append(lesson._asdict() | solved | drawn)
    return lessons
