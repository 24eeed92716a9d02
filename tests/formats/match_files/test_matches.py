import io
from datetime import date

import pytest

from pagerank_ref import InputError, read_season
from pagerank_ref.league import Match

HEADER = "date,home,away,home_score,away_score\n"
DAY = date(2018, 8, 13)


def season(text, **options):
    return read_season(io.StringIO(text), **options)


@pytest.mark.parametrize(
    ("text", "match"),
    [
        ("2 1\n4 2 3 1 0\n", Match(2, 1, 3, 0, 4)),
        ("Round,Date,Team 1,FT,Team 2\n4,Mon Aug 13 2018,a,3–0,b\n", Match("a", "b", 3, 0, 4, DAY)),
        (
            "Fecha;Local;Visitante;Goles local;Goles visitante\n4;a;b;3;0\n",
            Match("a", "b", 3, 0, 4),
        ),
        ("fecha,local,visitante,resultado\n13 ago 2018,a,b,3:0\n", Match("a", "b", 3, 0, date=DAY)),
        (HEADER + "08/13/2018,a,b,3.0,0\n", Match("a", "b", 3, 0, date=DAY)),
        (HEADER + "2018-08-13T20:00,a,b,3,0\n", Match("a", "b", 3, 0, date=DAY)),
        (
            "Div,Date,HomeTeam,AwayTeam,FTHG,FTAG,HTHG,HTAG,HY,AY,HR,AR\nE0,13/08/18,a,b,3,0,1,0,2,1,0,1\n",
            Match(
                "a",
                "b",
                3,
                0,
                None,
                DAY,
                {"yellow_cards": (2, 1), "red_cards": (0, 1), "cards": (2, 2)},
            ),
        ),
        (
            "home,away,score,HomePossession,AwayPossession\na,b,3-0,60%,40%\n",
            Match("a", "b", 3, 0, stats={"possession": (60, 40)}),
        ),
    ],
)
def test_the_layouts(text, match):
    assert season(text).matches == (match,)


def test_unplayed_fixtures_are_skipped_with_a_notice_and_their_teams_stay():
    result = season(HEADER + "2018-08-13,a,b,1,0\n2018-08-20,c,a,,\n,b,c,-,-\n")
    assert (len(result.matches), result.teams) == (1, ("a", "b", "c"))
    assert result.notices == ("input, line 3: skipped 2 unplayed fixtures",)


def test_a_two_digit_year_gets_a_notice():
    assert "took '20/08/68' as 2068-08-20" in season(HEADER + "20/08/68,a,b,1,0\n").notices[0]


def test_ambiguous_dates_are_never_guessed():
    text = HEADER + "01/02/2018,a,b,1,0\n"
    assert "--date-order" in season(text).notices[0]
    with pytest.raises(InputError, match=r"line 2.*day-first or month-first"):
        season(text).until(date=DAY)
    assert season(text, date_order="month-first").matches[0].date == date(2018, 1, 2)
    assert season(text + "13/02/2018,b,a,1,0\n").matches[0].date == date(2018, 2, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 1\n1 1 0 1 2\n", "line 2.*plays itself"),
        ("2 1\n1 1 0 3 2\n", "line 2.*no team 3"),
        ("2 1\n1 1 -1 2 2\n", "line 2.*score.*not -1"),
        ("2 2\n1 1 0 2 2\n", "line 1: declares 2 matches"),
        ("2 0\n1 1 0 2 2\n", "line 1: declares 0 matches"),
        ("2 1\n1 2\n", "rank command"),
        (HEADER + ",a,a,1,0\n", "line 2.*plays itself"),
        (HEADER + ",a,b,-1,0\n", "line 2.*score"),
        (HEADER + ",a,b,1,\n", "line 2.*cannot read the score '1' to ''"),
        (HEADER + "13/01/2018,a,b,1,0\n01/13/2018,b,a,1,0\n", "line 3.*cannot read the date"),
        ("a,b,c\n1,2,3\n", "header such as"),
    ],
)
def test_each_fault_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        season(text)


def test_a_date_that_was_not_chosen_cannot_stop_the_reading():
    text = "Date,HomeTeam,AwayTeam,FTHG,FTAG\nsoon,Owls,Bats,3,1\n"
    season = read_season(io.StringIO(text), columns="2,3,4,5")
    assert len(season.matches) == 1 and "the dates were ignored" in season.notices[0]


def test_scores_count_beside_a_winner_and_a_loser(cli, write):
    rows = ["A,B,30,3", "B,C,14,13", "C,A,21,20"]
    plain = write("home,away,home_score,away_score\n" + "".join(f"{row}\n" for row in rows))
    text = "".join(f"{row},{row[:3]}\n" for row in rows)
    run = cli("league", write("home,away,home_score,away_score,winner,loser\n" + text, "both"))
    assert run.out == cli("league", plain).out and "ignored 'winner', 'loser'" in run.err


def test_in_every_table_a_known_column_that_is_not_used_gets_a_notice(cli, write):
    league = write("winner,loser,score,venue\nA,B,6-1,x\nB,A,7-6,y\n", "league")
    assert "ignored 'score'; we read 'winner', 'loser'" in cli("league", league).err
    graph = write("a,b,weight\n1,2,3\n2,1,4\n", "graph")
    assert "ignored 'weight'" in cli(graph, "--columns", "a,b").err
    assert "ignored" not in cli(graph, "--columns", "a,b", "--weight", "none").err
    vector = write("node,weight,score\n1,1,2\n2,2,1\n", "vector")
    assert "ignored 'weight'; we read 'score'" in cli(graph, "--teleport", vector).err
    names = write("id,label,name\n1,x,One\n2,y,Two\n", "names")
    assert "ignored 'label'" in cli(graph, "--names", names).err


@pytest.mark.parametrize("text", ['{\n "rounds": []\n}', '[{"home": "A", "away": "B"}]'])
def test_a_league_in_json_is_told_so(cli, write, text):
    assert "we cannot read a league from JSON" in cli("league", write(text)).err


@pytest.mark.parametrize(
    ("titles", "gap"), [("team1_score,team2_score", ","), ("result", "-"), ("score", "-")]
)
def test_scores_under_any_known_title_count_beside_a_winner(cli, write, titles, gap):
    rows = f"A,B,30{gap}3,A\nB,C,14{gap}13,B\nA,C,2{gap}9,C\nB,A,1{gap}0,B\n"
    plain = write("home,away,score\nA,B,30-3\nB,C,14-13\nA,C,2-9\nB,A,1-0\n")
    run = cli("league", write(f"team1,team2,{titles},winner\n{rows}", "both"))
    assert run.out == cli("league", plain).out and "ignored 'winner'" in run.err
