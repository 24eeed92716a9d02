"""One way to find columns in every table, and advice that was tried."""

import io

import pytest

from pagerank_ref import InputError, read_season
from tests.helpers import links_of, read


@pytest.mark.parametrize(
    "listed",
    [
        "Id,Label,timeset\na,,\nb,,\nc,,\n",
        "Id;Label\na;A\nb;B\nc\n",
        "\tId\tLabel\n0\ta\t\n1\tb\t\n2\tc\t\n",
        "Id,Label\n7,a\n8,b\n9,c\n",
        "age,person_id\n30,a\n31,b\n32,c\n",
        "Character,Age\na,30\nb,\nc,25\n",
        "Address,Status Code\na,200\nb,200\nc,404\n",
        '"","x"\n"1","a"\n"2","b"\n"3","c"\n',
        ",0\n0,a\n1,b\n2,c\n",
        "who:ID(Person),born\na,\nb,\nc,\n",
    ],
)
def test_no_header_becomes_a_page(listed):
    assert read("a b\n", nodes=io.StringIO(listed)).nodes == ("a", "b", "c")


@pytest.mark.parametrize("listed", ["who,town\na,Ely\nb,\nc,Wem\n", "who\na\nb\nc\n"])
def test_a_first_row_that_may_be_a_header_gets_a_notice(listed):
    graph = read("a b\nb c\n", nodes=io.StringIO(listed))
    assert "took 'who' as a page" in graph.notices[0]


@pytest.mark.parametrize(
    "names",
    [
        "id,nickname,slug\n1,Owls,owl\n2,Bats,bat\n",
        "club,since,alias,slug\n1,1985,Owls,owl\n2,1990,Bats,bat\n",
        "Label,Id,timeset\nOwls,1,\nBats,2,\n",
        "no,team\n1,Owls\n2,Bats\n",
        "key,city\n1,Owls\n2,Bats\n",
    ],
)
def test_names(names):
    assert read("1 2\n", names=io.StringIO(names)).names == {1: "Owls", 2: "Bats"}


def test_names_that_look_like_titles_stay_names():
    assert read("1 2\n", names=io.StringIO("Team One\nPage Two\n")).names[1] == "Team One"


def test_columns_choose_in_every_table(cli, write):
    graph = write("p,q,r\nx,1,2\n")
    table = write("size,who,town,trust\n5,1,Ely,0.35087719\n6,2,Rye,0.64912281\n7,3,Wem,0\n", "t")
    words = [graph, "--columns", "q,r", "--nodes", table, "--columns"]
    assert "3 pages" in cli(*words, f"{table}:who").out
    assert "Wem" in cli(*words, f"{table}:2,3", "--names", table).out
    run = cli(*words, f"{table}:who,trust", "--teleport", table, "--output-format", "scores")
    assert float(run.out.split()[2]) == 0
    scores = write("pr,who,old\n0.35087719,1,0.5\n0.64912281,2,0.5\n", "s.csv")
    verify = ["verify", graph, scores, "--columns", "q,r", "--columns"]
    statuses = [cli(*verify, f"{scores}:who,{name}").status for name in ("pr", "old", "new")]
    assert statuses == [0, 1, 2]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("from,to,note\na,b,x\nc,,y\n,d,z\n", None),
        ("from,to\na,b\nc,\n,d\n", None),
        ("a,b\nb,a\nc,\nb,a\n,d\n", None),
        ("a,b,x\nc,,y\nd,,z\n", "1,2"),
    ],
)
def test_a_row_with_an_empty_end_is_skipped(text, columns):
    graph = read(text, columns=columns)
    assert graph.nodes == ("a", "b") and "no target on 2 rows" in " ".join(graph.notices)


def test_a_column_that_is_always_empty_is_an_error():
    with pytest.raises(InputError, match="no row has both"):
        read("a,b\nb,c\n", columns="1,3")


@pytest.mark.parametrize(
    "text",
    [
        "from,to\na,b,c\nb,c\n",
        "from,to\na,b|c\nb,c\nc,a\n",
        "a b 2 2020-01-01\nb c 1 2020-01-02\n",
        "11 12 1 1600000000\n12 13 1 1600000500\n",
        "a b high\nb c low\nc\n",
        "[[1,2],\n[2,3],\n[3,1]]\n",
        ",x,y\nx,0,one\ny,1,0\n",
    ],
)
def test_no_format_is_suggested_that_would_fail_or_give_nonsense(text):
    try:
        said = " ".join(read(text).notices)
    except InputError as error:
        said = str(error)
    assert said and "--input-format" not in said


def test_metis_with_weights_is_not_sent_to_adjacency():
    with pytest.raises(InputError, match="--input-format metis"):
        read("3 2 001\n2 9 3 1\n1 9\n1 1\n")


def test_the_start_of_a_large_file_is_enough_to_try():
    with pytest.raises(InputError, match="--input-format matrix"):
        read("".join(f"{k} 1 " + "0 1 " * 199 + "\n" for k in range(400)))


@pytest.mark.parametrize(
    ("text", "advised"),
    [
        ("digraph { a -> b [fontsize=9, edge_id=4, Km=3] }", "Km"),
        ("digraph { a -> b [label=5]; b -> a [label=five] }", None),
        ("from,to,tripId,year,km\na,b,4,2001,3\n", "km"),
        ("from,to,id\na,b,4\n", None),
    ],
)
def test_only_a_possible_weight_is_suggested(text, advised):
    said = " ".join(read(text).notices)
    assert f"--weight {advised} " in said if advised else "--weight" not in said


def test_quotes_in_a_file_with_tabs():
    graph = read('a\t"Ode"_II\nb\tOde\na\t"Ode"\n')
    assert '"Ode"_II' in graph.nodes and "three quotes" in graph.notices[0]
    assert ("a", '"Ode"') in links_of(read('b\tOde\na\t"""Ode"""\n'))
    assert not read('"a"\t"b"\n"b"\t"a"\n').notices


@pytest.mark.parametrize("draw", ["1/2-1/2", "½-½", "0.5 - 0.5", "1/2"])
def test_chess(cli, write, draw):
    text = f"Date,White,Black,Result\n1972.??.??,a,b,1-0\n?,b,c,{draw}\n?,c,a,0-1\n?,b,a,*\n"
    season = read_season(io.StringIO(text))
    assert [m.home_score - m.away_score for m in season.matches] == [1, 0, -1]
    assert not season.has_scores and "pagerank_ref league" in cli(write(text)).err
    assert cli("league", write(text), "--points", "1,0.5,0").status == 0


def test_chess_with_the_winners_colour_or_a_double_forfeit():
    text = "winner,white_id,black_id\nwhite,a,b\nblack,b,c\n0-0,a,c\ndraw,c,a\n"
    assert [m.home_score - m.away_score for m in read_season(io.StringIO(text)).matches] == [
        1,
        -1,
        0,
    ]


APOC = """"_id","_labels","title","_start","_end","_type"
"7",":Town","Ely",,,
"8",":Town","Rye",,,
,,,"7","8","ROAD"
"""


def test_one_file_can_be_the_graph_and_its_names(cli, write):
    path = write(APOC)
    assert links_of(read(APOC)) == {(7, 8): 1}
    words = [path, "--names", path, "--columns", "_end,_start", "--columns", f"{path}:_id,title"]
    assert cli(*words, "--top", 1, "--output-format", "csv").out.split()[1].startswith("1,7,Ely")


def test_a_page_that_goes_with_a_skipped_row_is_named():
    text = "from,to\na,b\nc,\n,a\n"
    assert "left out 1 page that no complete link mentions: 'c'" in read(text).notices[-1]
    assert "left out" not in " ".join(read(text, nodes=["a", "b", "c"]).notices)


def test_a_header_of_two_columns_rules_out_a_decimal_comma(cli, write):
    jumps = write("node,weight\n0,1\n", "jumps.csv")
    run = cli(write("0 1\n1 0\n"), "--teleport", jumps, "-c", 0, "--output-format", "scores")
    assert list(map(float, run.out.split())) == [1, 0]


def test_pairs_between_tabs_are_labels():
    assert read("(1, 2)\t(1, 3)\n(1, 3)\t(1, 2)\n").nodes == ("(1, 2)", "(1, 3)")


def test_a_wide_table_is_airports_only_if_it_has_latitudes(cli, write):
    header = "Year,No,Week,Day,Month,Hour,Host,Guest,Full,Half,HostGoals,GuestGoals\n"
    rows = "1999,1,1,Sun,May,noon,Ely,Rye,1:0,0:0,1,0\n" * 3
    assert "file of matches" in cli(write(header + rows)).err
    assert read_season(io.StringIO(header + rows)).teams == ("Ely", "Rye")
    assert "are airports" not in cli(write(rows)).err
    assert links_of(read("host,guest,score\na,b,2\nb,a,3\n")).keys() == {("a", "b"), ("b", "a")}


def test_names_may_stand_before_their_ids():
    names = io.StringIO("team,short\nOwls,o\nBats,b\n")
    assert read("o b\n", names=names).names == {"o": "Owls", "b": "Bats"}


def test_the_first_row_under_a_header_is_not_doubted():
    assert not read("from,to\na,b\nc,d\nd,c\n").notices


def test_a_weight_inside_an_object_is_read_or_named():
    text = '{"directed": true, "nodes": [{"id": 1}, {"id": 2}], "links": [LINK]}'
    link = '{"source": 1, "target": 2, "KEY": {"weight": 4}}'
    assert links_of(read(text.replace("LINK", link.replace("KEY", "properties")))) == {(1, 2): 4}
    other = text.replace("LINK", link.replace("KEY", "meta"))
    assert "--weight meta.weight " in read(other).notices[0]
    assert links_of(read(other, weight="meta.weight")) == {(1, 2): 4}


@pytest.mark.parametrize("gap", ["\t", ","])
def test_a_quote_that_joins_two_rows_gets_a_notice(gap):
    text = 'a "b 1\nc 7"s 2\na c 1\n'.replace(" ", gap)
    assert 'as """a"' in " ".join(read(text).notices)
    assert read(text.replace('"b', '"""b"')).nodes == ('"b', '7"s', "a", "c")
