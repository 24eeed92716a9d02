"""Damaged texts get a graph, a verdict or one message, and never a traceback.

For time, `python examples/benchmark_readers.py` reads very long runs of the same pieces.
"""

import io
from contextlib import suppress
from random import Random

import pytest

from examples.benchmark_readers import GRAPHS, PIECES, SCORES, read_scores
from pagerank_ref import InputError, read_graph

ROUNDS = 150  # for each seed
SEEDS = range(20)


def damaged(text, random):
    for _ in range(random.randint(1, 4)):
        start = random.randrange(len(text) + 1)
        end = start + random.choice([0, 0, 1, 1, 3, 12])
        piece = random.choice([*PIECES, "", "", text[start : start + 9] * 2])
        text = text[:start] + piece * random.choice([1, 1, 1, 2, 5]) + text[end:]
    return text


def count_answers(read, texts, seed):
    random, answers = Random(seed), 0
    for _ in range(ROUNDS):
        text = damaged(random.choice(texts), random)
        print(repr(text))  # pytest shows it after a failure
        with suppress(InputError):
            read(text)
            answers += 1
    return answers


@pytest.mark.parametrize("seed", SEEDS)
def test_a_damaged_graph_is_read_or_refused(seed):
    assert 0 < count_answers(lambda text: read_graph(io.StringIO(text)), GRAPHS, seed) < ROUNDS


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_scores_are_read_or_refused(seed):
    assert 0 < count_answers(read_scores, SCORES, seed) < ROUNDS


@pytest.mark.parametrize("text", ["A = [0 @; 1 0]", "{'A': {'B': @}}", "[('A', 'B', @)]"])
@pytest.mark.parametrize("number", ["1" * 50_000, "0." + "1" * 50_000], ids=["whole", "decimal"])
def test_digits_have_a_limit(text, number):
    with pytest.raises(InputError, match=r"line 2: .* 4,000 digits"):
        read_graph(io.StringIO("\n" + text.replace("@", number)))
    with pytest.raises(InputError, match=r"line 2: .* 4,000 digits"):
        read_scores(f"0.25\n{number}\n0.25\n0.25\n")


@pytest.mark.parametrize("depth", [201, 500, 5000])
def test_nesting_has_a_limit(depth):
    nested = "[" * depth + "0.25, 0.25, 0.25, 0.25" + "]" * depth
    for text in (nested, f"{{'A': {nested}}}"):
        with pytest.raises(InputError, match="more than 200 deep"):
            read_graph(io.StringIO(text))
        with pytest.raises(InputError, match="more than 200 deep"):
            read_scores(text)
