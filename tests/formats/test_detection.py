"""The graph that the user meant, or a message that leads to it."""

import bz2
import gzip
import io
import lzma
import re
from datetime import date

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pagerank_ref import InputError, pagerank, read_season
from pagerank_ref.formats.rows.text import TextFile
from pagerank_ref.formats.scores import read_vector
from pagerank_ref.league import Match
from tests.helpers import links_of, read


def graph(text):
    """The links in "a>b b>c:2"."""
    found = (re.fullmatch(r"(.+)>(.+?)(?::([\d.]+))?", link).groups() for link in text.split())
    return {(s.replace("_", " "), t.replace("_", " ")): float(w or 1) for s, t, w in found}


def labelled(graph):
    return {(str(s), str(t)): weight for (s, t), weight in links_of(graph).items()}


@pytest.mark.parametrize(
    ("content", "links", "pages"),
    [
        ("%22a%22\tb\n%22a%22\tc\nc\tb\n", "%22a%22>b %22a%22>c c>b", 3),
        ("%C3%A9 b\n", "%C3%A9>b", 2),
        ("#x #y\n#y z\nz #x\n", "#x>#y #y>z z>#x", 3),
        ("#from to\na b\n", "a>b", 2),
        ("a b {'k': 'x, y', 'weight': 2}\nb a {'k': 1, 'j': 2}\n", "a>b:2 b>a", 2),
        ("a,b,{'weight': 2, 'k': 1}\nb,a,{}\n", "a>b:2 b>a", 2),
        ("Ng, A|Li, B\nLi, B|Wu, C\n", "Ng,_A>Li,_B Li,_B>Wu,_C", 3),
        ('"a;b","c;d"\n"e;f","g;h"\n', "a;b>c;d e;f>g;h", 4),
        ("a,1 b,2\nb,2 a,1\n", "a,1>b,2 b,2>a,1", 2),
        ("3 3 2\n0 1 5\n1 0 1\n", "0>1:5 1>0", 3),
        ("3 3 2\n1 3\n3 1\n", "1>3 3>1", 3),
        ("4 3\n0 1\n1 2\n2 0\n", "0>1 1>2 2>0", 4),
        ("4\n3\n0 1\n1 2\n2 0\n", "0>1 1>2 2>0", 4),
        ("5\n1 2\n2 5\n", "1>2 2>5", 5),
        ("2\na b\nb c\n", "a>b b>c", 3),
        ("3\n0 1\n1 2 1 2  1 0\n", "0>1 1>2:2 1>0", 3),
        ("Source,Target,Destination\n/a,_top,/b\n/b,_top,/a\n", "/a>/b /b>/a", 2),
        ("#\tfrom\tto\n1\t7\t8\n2\t8\t7\n", "7>8 8>7", 2),
        ("id,u,v\n1,7,8\n2,8,7\n", "7>8 8>7", 2),
        ("1,a,b\n2,b,a\n", "a>b b>a", 2),
        ('"from" "to" "weight"\n"4" 1 2 3\n"2" 2 1 1\n', "1>2:3 2>1", 2),
        ("V1 V2\n1 1 2\n2 2 1\n", "1>2 2>1", 2),
        (",0,1,2\n0,a,b,3\n1,b,a,1\n", "a>b:3 b>a", 2),
        ("weight,u,v\n3,1,2\n1,2,1\n", "1>2:3 2>1", 2),
        ("Source,Target,Type\na,b,Mutual\nb,c,\n", "a>b b>a b>c", 3),
        ("% sym unweighted\n1 2\n", "1>2 2>1", 2),
        ("% bip posweighted\n1 1 2\n", "left:1>right:1:2 right:1>left:1:2", 2),
        ("%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n1 2 3\n", "1>2:3", 2),
    ],
)
def test_the_reading_that_fits_the_whole_file_is_taken(content, links, pages):
    found = read(content)
    assert (labelled(found), len(found)) == (graph(links), pages)


@pytest.mark.parametrize(
    ("content", "links"),
    [
        ("a\tb,c\nb\tc\nc\ta\n", "a>b a>c b>c c>a"),
        ("a\tb c\nb\tc\nc\ta\n", "a>b a>c b>c c>a"),
        ("1\t[2, 3]\n2\t[3]\n3\t[1]\n", "1>2 1>3 2>3 3>1"),
        ("a,b|c\nb,c\nc,a\n", "a>b a>c b>c c>a"),
        ("a b\nb a\nc\n", "a>b b>a"),
        ("3\n0 1 2\n1 2\n2 0\n", "0>1 0>2 1>2 2>0"),
        ("4\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0\n", "1>2 2>3 3>4 4>1"),
        ("3\n1\n0 2\n", "0>2"),
        ("From,To,URL\n/a,self,/b\n/b,top,/a\n", "/a>/b /b>/a"),
    ],
)
def test_the_first_flag_that_a_refusal_names_gives_the_right_graph(content, links):
    with pytest.raises(InputError) as refusal:
        read(content)
    flag, value = re.search(r"--([\w-]+) ([\w,]+\b)", str(refusal.value)).groups()
    found = read(content, **{flag.replace("-", "_"): int(value) if value.isdigit() else value})
    assert labelled(found) == graph(links) and len(found) <= 4


def test_chosen_columns_keep_gephis_type():
    text = "Source,Target,Type,Weight\na,b,Undirected,2\n"
    assert labelled(read(text, columns="Source,Target,Weight")) == graph("a>b:2 b>a:2")


def test_an_ambiguous_numbering_names_the_added_page_and_the_other_reading():
    text = "# Nodes: 3 Edges: 1\n1 2\n"
    assert read(text).nodes == (0, 1, 2) and "mentions: 0 (--first-id 1" in read(text).notices[0]
    names = io.StringIO("Home, sweet home\n2 of us\nhttp://c/\n")
    found = read(text, first_id=1, names=names)
    assert found.names == {1: "Home, sweet home", 2: "2 of us", 3: "http://c/"}


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_every_compressed_stream_is_read_or_the_file_is_refused(module):
    first, second = module.compress(b"a b\n"), module.compress(b"b c\n")
    assert read(first + second + bytes(4)).nodes == ("a", "b", "c")
    for damaged in (b"?" + second[1:], second[:-3], second[:12] + bytes(6) + second[18:]):
        with pytest.raises(InputError, match="damaged"):
            read(first + damaged)


@pytest.mark.parametrize("weight", ["0.1", "1", "0.30000000000000004"])
@pytest.mark.parametrize("pages", ["abc", "123"])
def test_an_exact_run_keeps_every_digit(weight, pages):
    a, b, c = pages
    longer = f"{float(weight)}{'0' * 20}1"
    ranking = pagerank(read(f"{a} {b} {weight}\n{a} {c} {longer}\n"), exact=True)
    assert [str(node) for node, _ in ranking.top()] == [c, b, a]


@pytest.mark.parametrize(
    "text",
    [
        "{'New York': 5, \"O'Hare\": 1}",
        "[('New York', 5),\n (\"O'Hare\", np.float64(1.0))]",
        "Counter({'New York': 5, 'O\\'Hare': 1})",
        '{"New\\u0020York": 5, "O\'Hare": 1}',
    ],
)
def test_no_key_of_a_printed_vector_is_lost(text):
    def vector(text):
        return read_vector(TextFile(io.StringIO(text)), ["New York", "O'Hare"], {})

    assert vector(text) == {"New York": 5, "O'Hare": 1}
    with pytest.raises(InputError):
        vector(text.replace("5", "five or so"))


def test_masseys_games_old_headers_and_chosen_columns():
    def matches(text, **options):
        return read_season(io.StringIO(text), **options).matches

    assert matches("7,20200919, 3,-1, 9, 1, 1, 7\n") == (Match(1, 3, 7, 9, date=date(2020, 9, 19)),)
    for text, columns in [
        ("Div,HT,AT,FTHG,FTAG\nG1,a,b,2,1\n", None),
        ("W,WPts,L,LPts\na,2,b,1\n", "W,L,WPts,LPts"),
        ("W,WPts,L,LPts\na,2,b,1\n", [1, 3, 2, 4]),
        ("a 2-1 b\n", "1,3,2"),
    ]:
        assert matches(text, columns=columns) == (Match("a", "b", 2, 1),)


AWKWARD = ["New York", "a,b", "a;b", "a|b", "Ng, A", "#tag", "%C3%A9", "# 1", "O'Hare", 'say "x"']
AWKWARD += ["{x}", "f(x)", "http://a/b,c", "a", "b", "007", "Ñu", "x:y", "1,5"]
awkward_links = st.dictionaries(
    st.permutations(AWKWARD).map(lambda labels: tuple(labels[:2])), st.integers(1, 9), min_size=1
)


def quoted(label, gap, always):
    """In quotes where a careful writer of this dialect would put them."""
    needed = always or gap in label or '"' in label or label[0] in "#%"
    return '"' + label.replace('"', '""') + '"' if needed else label


@pytest.mark.full
@settings(max_examples=max(1000, settings().max_examples))
@given(
    awkward_links,
    st.sampled_from(" \t,;|"),
    st.sampled_from(["bare", "header", "pandas", "R", "networkx"]),
    st.booleans(),
    st.booleans(),
)
def test_awkward_labels_come_back_the_same_or_are_refused(links, gap, dialect, weighted, always):
    links = links if weighted else dict.fromkeys(links, 1)
    header = ["source", "target", "weight"][: 2 + weighted]
    rows = [[quoted(s, gap, always), quoted(t, gap, always), str(w)] for (s, t), w in links.items()]
    if dialect == "networkx":
        rows = [[s, t, f"{{'colour': 'r', 'weight': {w}}}"] for s, t, w in rows]
    else:
        rows = [row[: 2 + weighted] for row in rows]
    if dialect in ("pandas", "R"):
        rows = [[f'"{k}"' if dialect == "R" else str(k), *row] for k, row in enumerate(rows, 1)]
        header = ['""', *header] if dialect == "pandas" else header
    rows = rows if dialect in ("bare", "networkx") else [header, *rows]
    # "New York,Boston" is also two labels between spaces. Nothing in such a file tells which.
    also_csv = any(all(mark in "".join(row[:2]) for row in rows) for mark in ",;|")
    assume(not (gap == " " and also_csv))
    try:
        found = read("".join(gap.join(row) + "\n" for row in rows))
    except InputError:
        assert dialect in ("bare", "networkx")  # a header leaves no doubt
    else:
        assert labelled(found) == links
