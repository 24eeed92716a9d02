"""Graphs as people type them: with no flag, and with the line of any slip."""

import json
import pprint
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pagerank_ref import InputError
from tests.helpers import links_of, read

TRIANGLE = {("A", "B"), ("A", "C"), ("B", "C"), ("C", "A")}


@pytest.mark.parametrize(
    "text",
    [
        "A->B\nA->C\nB->C\nC->A",
        "A --> B C\nB --> C\nC --> A\n",
        "A→B,C\nB→C\nC→A\n",
        "# my web\nA -> B, C  # two links\n\nB -> C;\nC -> A\n",
        "A -> B -> C -> A -> C\n",
        "A->B, A->C, B->C, C->A\n",
        "A:B,C\nB:C\nC:A\n",
        "A:B C\nB:C\nC:A\n",
        "A : [B, C]\nB : [C]\nC : [A]\n",
        "'A': ['B', 'C'],\n'B': ['C'],\n'C': ['A']\n",
        "A\t->\tB\tC\nB\t->\tC\nC\t->\tA\n",
        "graph = {\n  'A': ['B', 'C'],  # two links\n  'B': ('C',),\n  'C': {'A'},\n}\n",
        '{"A": {"B": 1, "C": 1}, "B": {"C": {"weight": 1}}, "C": [["A", 1]],}',
        '```json\n{"A": ["B", "C"], "B": ["C"], "C": ["A"]}\n```\n',
        "{A: [B, C], B: [C], C: [A]}",
        "  A B C\nA 0 1 1\nB 0 0 1\nC 1 0 0\n",
        "A 0 1 1\nB 0 0 1\nC 1 0 0\n",
        "A,B,C\n0,1,1\n0,0,1\n1,0,0\n",
        "| | A | B | C |\n|-|-|-|-|---|\n| A | 0 | 1 | 1 |\n| B | 0 | 0 | 1 |\n| C | 1 | 0 | 0 |\n",
        "W to\\from\tA\tB\tC\nA\t0\t0\t1\nB\t1\t0\t0\nC\t1\t1\t0\n",
        "# the columns are the sources\n,A,B,C\nA,0,0,1\nB,1,0,0\nC,1,1,0\n",
    ],
)
def test_one_graph_in_many_hands(text):
    graph = read(text)
    assert links_of(graph) == dict.fromkeys(TRIANGLE, 1) and len(graph) == 3


@pytest.mark.parametrize(
    ("text", "links", "pages"),
    [
        ("A -> B\nC\nD ->\n", "A>B", 4),
        ("La Paz -> San José, Ica\nIca -> La Paz\n", "La Paz>San José|La Paz>Ica|Ica>La Paz", 3),
        ('"a, b" -> "c: d"\n', "a, b>c: d", 2),
        ("ftp://a?x=1: ftp://b\nftp://b: ftp://c\n", "ftp://a?x=1>ftp://b|ftp://b>ftp://c", 3),
        ("fe80::1 -> ::1\n", "fe80::1>::1", 2),
        ("{'a': [], 'b': None, 'c': set(), 'links': ['a']}", "links>a", 4),
        # These are lists of links, whose labels only look like marks or brackets.
        ("fe80:: 2001:db8::1\n::1 fe80::\n", "fe80::>2001:db8::1|::1>fe80::", 3),
        ("[::1]:80 [::2]:80\n", "[::1]:80>[::2]:80", 2),
        ("[1] [2]\n[2] [1]\n", "[1]>[2]|[2]>[1]", 2),
        ("a:80,b\nb:80,a\n", "a:80>b|b:80>a", 4),
        ("u:1 i:2\nu:2 i:2\n", "u:1>i:2|u:2>i:2", 3),
        ("p->x,p->y\np->y,q->x\n", "p->x>p->y|p->y>q->x", 3),
        ("Alien: Covenant\tUp\nCars: Two\tUp\n", "Alien: Covenant>Up|Cars: Two>Up", 3),
        ("{a:1} {a:2}\n", "{a:1}>{a:2}", 2),
        ("0 1\n1 0\n", "0>1|1>0", 2),
        ("0 1 2\n0 2 3\n0 3 1\n", "0>1|0>2|0>3", 4),
        ("0.1 0.2\n0.2 0.3\n", "0.1>0.2|0.2>0.3", 3),
    ],
)  # fmt: skip
def test_labels_may_hold_any_sign(text, links, pages):
    graph = read(text)
    assert {f"{s}>{t}" for s, t, _ in graph.links()} == set(links.split("|"))
    assert len(graph) == pages


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A -> B\nA -> C\nB > C\n", "line 3: 'B > C' has no arrow"),
        ("A -> B\nB-A\n", "line 2: 'B-A' has no arrow"),
        ("A: B\nB: C\nC A\n", "line 3: 'C A' has no arrow or colon"),
        ("A -> B\n-> C\n", "line 2: no page stands before"),
        ("A -> B\nB -> C 0.5\n", "line 2: '0.5' may be a weight"),
        ("A -> B\nB -> C: 2\n", "line 2"),
        ("{'A': ['B'],\n 'B': ['A' 'C']}", "line 2: nothing stands between"),
        ("{'A': ['B'],\n 'B': ['A',\n", "line 2: Python cannot read"),
        ('{"A": ["B"],\n "A": ["C"]}', "line 2: 'A' is a key twice"),
        ('{"A": ["B"],\n "B": "AC"}', "line 2: the neighbours of 'B' are 'AC'"),
        ('{"A": {"B": 1},\n "B": {"A": -1}}', "line 2: link 'B' -> 'A'.*negative"),
        ("{'A': ['B'],\n 'B': [open('x', 'w')]}", "line 2: this is code"),
        ("{'nodes': [1, 2], 'edges': [(1, 2)]}", "lists of nodes and of links"),
        ("0 1 1 0\n0 0 1 0\n1 0 0\n0 0 0 0\n", "line 3: this row has 3 numbers"),
        ("0 1 1 0\n0 O 1 0\n1 0 0 0\n0 0 0 0\n", "line 2.*'O' is not a number"),
        ("A = [0 1 1\n0 0 1/0\n1 0 0]", "line 2.*'1/0' is not a number"),
        ("A = [0 1;\n1 0", "line 1: a bracket . is never closed"),
        ("A = [0 1;\n1 0] / 2", "line 2: '/ 2' stands beside"),
        ("\\begin{pmatrix}\n0 & 1 \\\\\n1\n\\end{pmatrix}", "line 3: this row has 1 number"),
        ("\\frac12 \\begin{pmatrix} 0 & 2 \\\\ 1 & 0 \\end{pmatrix}", "stands beside"),
    ],
)
def test_a_slip_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def lines(rows, gap=" ", end="\n"):
    return end.join(gap.join(map(str, row)) for row in rows)


def in_latex(rows):
    def cell(a):
        return rf"\frac{{{a.numerator}}}{{{a.denominator}}}" if a % 1 else a

    body = lines([map(cell, row) for row in rows], " & ", " \\\\\n")
    return rf"$$H = \left[\begin{{array}}{{cc}}{body}\end{{array}}\right]$$"


SYNTAXES = {
    "bare": lines,
    "csv": lambda rows: lines(rows, ","),
    "matlab": lambda rows: f"% a web\nA = [{lines(rows, ' ', '; ')}];",
    "matlab, with lines": lambda rows: f"[{lines(rows, ', ')}]",
    "matlab, turned": lambda rows: f"A = [{lines(zip(*rows), ' ', ';')}]'",
    "numpy": lambda rows: f"import np\nM = np.array([[{lines(rows, ',', '],[')}]], dtype=float)",
    "fractions": lambda rows: "M = " + pprint.pformat(rows, width=30),
    "latex": in_latex,
}  # fmt: skip

webs = st.integers(3, 6).flatmap(
    lambda n: st.lists(st.sets(st.integers(1, n)), min_size=n, max_size=n)
)


@given(webs, st.sampled_from(list(SYNTAXES)), st.booleans())
def test_a_stochastic_matrix_is_taken_as_it_stands_whichever_way_it_goes(web, syntax, by_columns):
    pages = range(1, len(web) + 1)
    rows = [[Fraction(j in out, len(out) or 1) for j in pages] for out in web]
    columns = list(map(list, zip(*rows)))
    assume(
        any(len(out) > 1 for out in web) and any(abs(sum(c) - 1) > 0.03 < sum(c) for c in columns)
    )
    typed = columns if by_columns else rows
    assume(len(web) > 3 or any(0 < a < 1 for row in typed for a in row[:2]))
    expected = {(i, j): rows[i - 1][j - 1] for i in pages for j in web[i - 1]}
    assert links_of(read(SYNTAXES[syntax](typed))) == expected
    if by_columns:  # the flag says what the matrix says already
        assert links_of(read(SYNTAXES[syntax](typed), transpose=True)) == expected


@given(webs, st.sampled_from([json.dumps, pprint.pformat, lambda web: f"G = {web}"]))
def test_a_dict_comes_back_as_it_was_written(web, written):
    weights = {i: {j: i + j / 8 for j in out} for i, out in enumerate(web, 1)}
    graph = read(written(weights), self_links="keep")
    assert links_of(graph) == {(i, j): a for i in weights for j, a in weights[i].items()}
    assert len(graph) == len(web)


def test_zeros_and_ones_have_rows_as_sources_and_say_so():
    text = "1 1 1\n0 0 1\n1 0 0\n"
    graph = read(text)
    assert set(links_of(graph)) == {(1, 2), (1, 3), (2, 3), (3, 1)}
    assert "--transpose" in graph.notices[0] and "--input-format edges" in graph.notices[1]
    assert set(links_of(read(text, transpose=True))) == {(2, 1), (3, 1), (3, 2), (1, 3)}


def test_the_format_matrix_always_takes_the_rows_and_drops_the_diagonal():
    graph = read("A = [1/2 1; 1/2 0]", input_format="matrix")
    assert links_of(graph) == {(1, 2): 1, (2, 1): Fraction(1, 2)}
    assert "needs --transpose" in graph.notices[0]


def test_one_wrong_sum_does_not_turn_the_matrix():
    graph = read("0 0 1 1/2\n1/3 0 0 0\n1/3 1/2 0 1/2\n1/3 1/3 0 0\n")
    assert (1, 2) in links_of(graph) and "column 2 sums to 0.8333" in graph.notices[0]


def test_a_matrix_larger_than_the_sample():
    assert read(("0 1 " * 125 + "\n") * 250).link_count == 125 * 249


def test_the_line_under_the_table_says_what_was_done(cli, write):
    out = cli(write("1/2 1/2 0\n1/2 0 0\n0 1/2 1\n")).out
    assert "the columns are the sources, and the diagonal counts" in out


@pytest.mark.parametrize(
    "text", ["A → B, C\nB → C\nC → A\n", "{'A':['B','C'],'B':['C'],'C':['A']}"]
)
def test_the_format_adjacency_reads_these_too(text):
    assert set(links_of(read(text, input_format="adjacency"))) == TRIANGLE


@pytest.mark.full
def test_what_numpy_and_pandas_print():
    np, pd = pytest.importorskip("numpy"), pytest.importorskip("pandas")
    for n in (3, 4, 12):
        W = np.eye(n, k=1) + np.eye(n, k=-1) + np.eye(n, k=-2)
        P = W / W.sum(axis=0)
        expected = {(j, i) for i, j in zip(*W.nonzero())}
        frame = pd.DataFrame(P)
        for text in (str(P), repr(P), str(P.tolist()), frame.to_string(), frame.to_csv()):
            assert set(links_of(read(text, first_id=0))) == expected, text
