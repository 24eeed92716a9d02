"""The slowest damaged texts for the readers of typed graphs and of scores.

python examples/benchmark_readers.py

Into each sample text we insert one piece, repeated many times, as in "[[[[". The script's argument
sets the length of what is inserted.
"""

import io
import sys
from contextlib import suppress
from itertools import product
from pathlib import Path
from random import Random
from time import perf_counter

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from pagerank_ref import InputError, read_graph
from pagerank_ref.formats.rows.text import TextFile
from pagerank_ref.oracle.outputs.last_answer import texts_of
from pagerank_ref.oracle.running.printed import read_answers

GRAPHS = [
    "A -> B, C\nB <-> 'La Paz' and D  # two\nC: none; D: A\n",
    "0:1,2\n1:2\n2:0\n",
    "g = {'A': ['B', 'C'], 'B': {'A': 1/2}, 'C': []}\n",
    '{"A": {"B": 0.5}, "B": ["A"]}',
    "links = [('A', 'B', 2), ('B', 'A', 0.5)]\n",
    "[[1, 2], [2, 3], [3, 1]]",
    "A = [0 1/2 1; 1 0 0;\n0 1/2 0]';\n",
    "np.array([[0, Fraction(1, 2)], [1, 0.5]], dtype=float).T\n",
    "$H = \\left(\\begin{matrix} 0 & \\frac12 \\\\ 1 & \\frac{1}{2} \\end{matrix}\\right)^T$\n",
    "     [,1] [,2]\n[1,]  0.0  1.0\n[2,]  1.0  0.0\n",
    "  a b c\na 0 1/2 1/2\nb 1 0 0\nc 0 1 0\n",
    "0 0 1\n0.5 0 0\n0.5 1 0\n",
]
SCORES = [
    "0.85\n0.1\n0.2\n0.3\n0.4\n",
    "0 0.1\n1 0.2\n2 0.3\n3 0.4\n",
    "iteration 1: 0.25 0.25 0.25 0.25\niteration 2: 0.1 0.2 0.3 0.4\ntook 0.2 s\n",
    "page,pagerank,hub\n0,0.1,0.4\n1,0.2,0.3\n2,0.3,0.2\n3,0.4,0.1\n",
    '{"scores": [0.1, 0.2, 0.3, 0.4], "mine": {"0": 0.25, "1": 0.25, "2": 0.25, "3": 0.25}}',
    "result: {0: 0.1, 1: Fraction(1, 5), 2: np.float64(0.3), 3: 4e-1}\n",
    "[(0, 0.1), (1, 0.2), (2, 0.3), (3, 0.4)]\ntop 2:\n3 0.4\n2 0.3\n",
    "x[0] = 1/10\nx[1] = 1/5\nx[2] = 3/10\nx[3] = 2/5\nsum = 1.0\n",
    "   0    1    2    3\n0.10 0.20 0.30 0.40\n",
    "[1] 0.1 0.2\n[3] 0.3 0.4\n",
]
PIECES = [*"[]{}()<>-=:;,./%#&$^'\"\\ \t\n019aeT∅→²", "->", "0/0", "1/", "1e999", "1e-999", "nan"]
PIECES += ["0.5 ", "1,", "a ", "a(", "1: ", "and ", "None"]
PIECES += ["\\\\", "\\frac", "9" * 400, "[1]", "..."]


def read_scores(text):
    with TextFile(io.StringIO(text)) as file:
        return read_answers(file, texts_of(file), range(4), {}, 0.85)


def main(length=50_000):
    random, times = Random(0), []
    samples = [(lambda text: read_graph(io.StringIO(text)), text) for text in GRAPHS]
    samples += [(read_scores, text) for text in SCORES]
    for (read, text), piece in product(samples, PIECES):
        place = random.randrange(len(text))
        started = perf_counter()
        with suppress(InputError):
            read(text[:place] + piece * (length // len(piece)) + text[place:])
        times.append((perf_counter() - started, piece[:9], text[:place][-40:]))
    print(f"{len(times):,} texts; the slowest are:")
    for seconds, piece, before in sorted(times, reverse=True)[:5]:
        print(f"{seconds:6.2f} s  {piece!r} after {before!r}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
