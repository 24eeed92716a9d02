"""The grammar of typed graphs: texts that must be read, and texts that must be refused."""

import json
import shutil
import subprocess
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import InputError
from tests.helpers import links_of, read

RIGHT = ["->", "-->", "–>", "—>", "−>", "=>", "==>", "→", "⟶", "⇒", "➔", "➜", "↦", "➡️", "⇢"]
LEFT = ["<-", "<--", "<–", "←", "⟵", "⇐", "⬅️"]
BOTH = ["<->", "<-->", "<—>", "<=>", "↔", "⟷", "⇄", "⇔", "⇌"]
SHORT = [list("ABCDEFG"), list("1234567"), [f"P{k}" for k in range(7)]]
LONG = [
    ["home", "about", "blog", "shop", "faq", "news", "cart"],
    [f"Page {k}" for k in range(7)],
]

graphs = st.lists(st.sampled_from(list(permutations(range(7), 2))), min_size=1, unique=True)


def named_links(text):
    return {(str(s), str(t)) for s, t in links_of(read(text))}


@given(graphs, st.sampled_from(SHORT + LONG), st.sampled_from(["", " "]), st.data())
def test_each_arrow_points_its_way_however_many_links_share_a_line(pairs, names, gap, data):
    ends = ["\n", "; ", ";", ", ", ",", "\t"] + ([" ", " and "] if names in SHORT else [])
    end, text, expected = data.draw(st.sampled_from(ends)), "", set()
    for s, t in ((names[s], names[t]) for s, t in pairs):
        arrow = data.draw(st.sampled_from(RIGHT + LEFT + BOTH))
        text += f"{end}{s}{gap}{arrow}{gap}{t}"
        expected |= {(s, t)} if arrow in RIGHT else {(t, s)} if arrow in LEFT else {(s, t), (t, s)}
    assert named_links(text.removeprefix(end) + "\n") == expected


@given(
    graphs,
    st.sampled_from(SHORT + LONG),
    st.sampled_from([" -> ", "→", ": ", " –> "]),
    st.sampled_from(["", "none", "None", "∅", "-", "—", "{}", "[]"]),
    st.sampled_from(["\n", "; "]),
    st.data(),
)
def test_a_list_for_each_page(pairs, names, mark, nothing, end, data):
    between = data.draw(st.sampled_from([", ", ",", " and ", " "][: 4 if names in SHORT else 3]))
    lists = {page: [names[t] for s, t in pairs if names[s] == page] for page in names}
    text = end.join(f"{page}{mark}{between.join(to) or nothing}" for page, to in lists.items())
    assert named_links(text) == {(names[s], names[t]) for s, t in pairs}
    assert len(read(text)) == len(names)


@given(graphs, st.sampled_from(SHORT + LONG), st.sampled_from([repr, json.dumps]), st.booleans())
def test_a_list_of_pairs_or_triples(pairs, names, written, has_weights):
    pages = [int(name) if name.isdigit() else name for name in names]
    weights = {(pages[s], pages[t]): s + t / 4 + 2 if has_weights else 1 for s, t in pairs}
    links = [(*link, a) if has_weights else link for link, a in weights.items()]
    assert links_of(read(f"links = {written(links)}\n")) == weights


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("A -> B, C, and D", "A>B|A>C|A>D"),
        ("A <- B, C", "B>A|C>A"),
        ("A -> B <- C", "A>B|C>B"),
        ("A -> {B, C}, B -> [C]", "A>B|A>C|B>C"),
        ('A -> "La Paz" "San Luis"', "A>La Paz|A>San Luis"),
        ("A -> B  % \\begin{bmatrix}\nB -> A", "A>B|B>A"),
        ("[(0, 1), (1, 0)]", "0>1|1>0"),
        # Where both readings are possible, these words are pages.
        ("Peru -> Trinidad and Tobago", "Peru>Trinidad and Tobago"),
        ("Rome -> Page 2 -> Rome", "Rome>Page 2|Page 2>Rome"),
        ("the -> cat and dog\nand -> the", "the>cat|the>and|the>dog|and>the"),
        ("all -> none\nnone -> all", "all>none|none>all"),
        ('A -> "none"', "A>none"),
        ("[[0, 1], [1, 0]]", "1>2|2>1"),
        # A function or a sign that transposes is obeyed.
        ("np.transpose([[0, 1, 1], [0, 0, 1], [0, 0, 0]])", "2>1|3>1|3>2"),
        ("np.transpose(np.array([[0, 1, 1], [0, 0, 1], [0, 0, 0]]).T)", "1>2|1>3|2>3"),
        ("\\left(\\begin{matrix}0&1&1\\\\0&0&1\\\\0&0&0\\end{matrix}\\right)^T$", "2>1|3>1|3>2"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    0    0", "1>2"),
    ],
)
def test_these_are_read(text, links):
    assert named_links(text) == {tuple(link.split(">")) for link in links.split("|")}


LATEX = "\\begin{bmatrix} 0 & 1 \\\\ 1 & 0 \\end{bmatrix}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A -> B\nB -> {A, C} -> D", "line 2: '{A, C}' does not look like a page"),
        ("A -> B\nB -> [A, C", "line 2"),
        ("A -> B\nB -> A, -", "line 2: '-' does not look like a page"),
        ("A -> B\nB -- C", "line 2: 'B -- C' has no arrow"),
        ("A -> B\nB ↛ C", "line 2"),
        ("A: B\nB: A, C: B", "line 2: this line has a colon and another colon or arrow"),
        ("\nA <- matrix(c(0, 1, 1, 0), 2)", "line 2"),
        ("[('A', 'B'),\n ('B',)]", "line 2: .* is not a link"),
        ("[('A', 'B'),\n ('B', 'A', -2)]", "line 2: .*negative"),
        ("[(0, 1, 0),\n (0.5, 0, 0.5), (1, 0, 0)]", "line 2: '0.5' is a fraction"),
        ("[[0, 1, 1], [0, 0, 1]]", "make it square"),
        ("\nA = 1/2*[0 1 1; 2 0 1; 0 1 0];", r"line 2: '1/2\*' stands beside"),
        ("0.5 * np.array([[0, 2], [2, 0]])", "line 1: .* stands beside"),
        ("A = np.triu([[0, 1], [1, 0]])", r"'np.triu\(' stands beside"),
        ("A = np.array([[0, 1], [1, 0]]\n", r"a bracket \( is never closed"),
        ("A = [[0, 1], [1, 0]])", r"'\)' stands beside"),
        ("A = [[0, pow(1, 2)], [1, 0]]", "line 1"),
        ("A = [0 1; 1 0]\nB = A'", "line 2"),
        (f"G = \\alpha{LATEX}", "alpha' stands beside"),
        (f"G = {LATEX}\n + e v^T", r"line 2: '\+ e v\^T' stands beside"),
        (f"G = {LATEX} + E", r"'\+ E' stands beside"),
        ("0 0 1\n1/2 0\n1/2 1 0", "line 2: this row has 2 numbers"),
        ("0 0 1\n0.5 0\n0.5 1 0", "line 2: this row has 2 numbers"),
        ("## 0 1\n## 1 0\n", "every line is a comment.*'##'"),
    ],
)
def test_these_are_refused_at_their_line(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_no_flag_is_advised_that_would_read_a_matrix_as_lists():
    with pytest.raises(InputError) as refusal:
        read("0\t0,1,1\n1\t0,0,1\n2\t1,0,0\n")
    assert "adjacency" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A -> B\nB -> nothing\nC -> A", "no link leaves 'nothing'; no link enters 'C'"),
        ("A -> B\nB -> A\nd=0.85", "there is a space or a sign in 'd=0.85'"),
        ("{'from': ['A', 'B'], 'to': ['B', 'A']}", "no link enters 'from', 'to'"),
        ("[('A', 'B C'), ('B C', 'A')]", "there is a space or a sign in 'B C'"),
        ("1 links to 2, 3\n2 links to 1, 3", "'1 links to 2'"),
        ("[[1, 2], [2, 0], [0, 1]]", "read each item as one link"),
        ("10 3\na b\nb a\n", "line 1: read '10 3' as a link"),
        (f"The transpose of ${LATEX}$", "skipped the text 'The transpose of'"),
    ],
)
def test_what_the_grammar_cannot_know_is_shown(text, words):
    assert any(words in notice for notice in read(text).notices)


def test_the_notice_is_about_the_graph_that_is_ranked():
    assert read("Málaga -> हिन्दी -> a_b -> Málaga").notices == ()
    assert "leaves 'A'; no link enters 'B'" in read("A -> B", transpose=True).notices[0]
    assert read("A -> B", undirected=True).notices == ()


@pytest.mark.full
@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
@pytest.mark.parametrize("n", [4, 9, 30])
@pytest.mark.parametrize("named", ["", "rownames", "colnames", "rownames colnames"])
def test_a_matrix_as_r_prints_it(n, named):
    code = f"n <- {n}; P <- outer(1:n, 1:n, function(i, j) ((i - j) %% n %in% 1:3) / 3);"
    code += "P[, 1] <- c(0, 1, rep(0, n - 2));"
    code += "".join(f"{side}(P) <- paste0('p', 1:n);" for side in named.split())
    text = subprocess.check_output(["Rscript", "-e", code + "P"], text=True)
    pairs = {(j, (j + k - 1) % n + 1) for j in range(2, n + 1) for k in (1, 2, 3)} | {(1, 2)}
    prefix = "p" if named else ""
    assert named_links(text) == {(f"{prefix}{s}", f"{prefix}{t}") for s, t in pairs}


def test_slips_between_statements_are_refused_or_named():
    with pytest.raises(InputError, match="'A, B' does not look like a page"):
        read("A -> B, C; A, B -> D; D -> A\n")
    assert named_links("A → B, B → C, and A → C\n") == {("A", "B"), ("B", "C"), ("A", "C")}
    wrapped = read("A -> B,\n     C\nB -> C\nC -> A\n")
    assert "line 2: read 'C' as a page alone" in wrapped.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        "A links to B and C\nB links to C\nC links to A\n",
        "A:\n  - B\n  - C\nB:\n  - C\nC:\n  - A\n",
        "A -- B\nB -- C\nC -- A\n",
    ],
)
def test_no_flag_is_advised_that_would_give_another_graph(text):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert "adjacency" not in str(refusal.value) and "--columns 1,3" not in str(refusal.value)


def test_none_is_a_page_if_its_source_has_other_links():
    assert named_links("A -> B\nA -> none\nB -> none\n") == {("A", "B"), ("A", "none")}


@pytest.mark.parametrize("gap", " \t,")
def test_a_row_whose_label_holds_an_arrow_stays_a_row_and_gets_a_notice(gap):
    graph = read(f"p->next{gap}q\n")
    assert list(links_of(graph)) == [("p->next", "q")] and "'p->next'" in graph.notices[0]
