"""The manual is true: its commands and code run, and what it names exists."""

import doctest
import importlib
import inspect
import re
import shlex
import shutil
from functools import reduce

import pytest

from pagerank_ref import Graph, compare, pagerank, read_graph
from pagerank_ref.cli import COMMANDS, main
from pagerank_ref.oracle import check_listing
from pagerank_ref.oracle.mistakes import MISTAKES
from pagerank_ref.solvers.methods import METHODS, Iterative
from tests.helpers import ROOT, error
from tests.links import with_lines

PAGES = {
    str(path.relative_to(ROOT).as_posix()): path.read_text("utf-8")
    for path in [ROOT / "README.md", ROOT / "data/README.md", *sorted(ROOT.glob("docs/*.md"))]
}
FLAGS = doctest.ELLIPSIS


def blocks(language):
    pattern = re.compile(f"^```{language}\n(.*?)^```", re.M | re.S)
    return [
        pytest.param(code, id=name)
        for name, text in PAGES.items()
        for code in pattern.findall(text)
    ]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """A folder with the shipped files, where commands may write."""
    for folder in ("examples", "data"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("session", blocks("console"))
def test_each_command_prints_what_the_manual_shows(scratch, capsys, session):
    for turn in re.split(r"^\$ ", session, flags=re.M)[1:]:
        command, _, expected = turn.partition("\n")
        status = main(shlex.split(command.removeprefix("python -m pagerank_ref")))
        out, err = capsys.readouterr()
        assert doctest.OutputChecker().check_output(expected, err + out, FLAGS), err + out
        assert status == (2 if "error:" in expected else 1 if "FAIL" in expected else 0)


@pytest.mark.parametrize("session", blocks("pycon"))
def test_each_python_session_gives_what_the_manual_shows(scratch, session):
    test = doctest.DocTestParser().get_doctest(session, {}, "the manual", None, 0)
    results = doctest.DocTestRunner(optionflags=FLAGS).run(test)
    assert results.attempted and not results.failed


@pytest.mark.parametrize("code", blocks("python"))
def test_each_python_example_works(code, monkeypatch):
    names = {}
    exec(code, names)
    if "TestMine" in names:
        names["TestMine"].max_nodes = 30
        for test in ("stochasticity", "algorithm_1", "small_graphs"):
            getattr(names["TestMine"](), f"test_{test}")()
    elif "algorithm_1" in names:
        assert check_listing("arcuschin.algorithm_1", names["algorithm_1"])
    elif "lazy" in names:
        [run] = compare([(0, 1), (1, 2)], [names["lazy"]])
        assert run.problem is None and run.ranking.error_bound < 1e-10
    elif "test_mine" in names:
        names["test_mine"]()
    else:
        monkeypatch.setitem(METHODS, "lazy", Iterative(names["lazy_power"]))
        lazy, exact = pagerank([(0, 1)], method="lazy"), pagerank([(0, 1)], exact=True)
        assert error(lazy.scores, exact.scores) <= lazy.error_bound <= 1e-10


@pytest.mark.parametrize("command", sorted(set(COMMANDS) - {"check"}))
def test_the_examples_in_help_run(scratch, command):
    for example in importlib.import_module(f"pagerank_ref.cli.{command}").EXAMPLES:
        assert main(shlex.split(example)) == 0, example


@pytest.mark.parametrize("page", PAGES)
def test_each_link_leads_to_the_file_heading_function_or_test_it_names(page):
    for text, target, anchor in re.findall(r"\[([^\]]*)\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        if target == "http://127.0.0.1:8000/":
            continue  # tests/lab/test_page.py follows these
        path = ((ROOT / page).parent / target).resolve() if target else ROOT / page
        assert path.exists(), target
        if anchor and path.suffix == ".md":
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
        elif path.suffix == ".py" and text[0] == "`" and not target.startswith("../examples"):
            module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            assert reduce(getattr, text.strip("`").split("."), module)


@pytest.mark.full  # a line that is added to a listing moves those below it
@pytest.mark.parametrize("page", PAGES)
def test_each_link_to_a_function_lands_on_its_line(page):
    assert PAGES[page] == with_lines(ROOT / page), "run python tests/links.py"


def test_the_manual_covers_every_algorithm_method_mistake_and_keyword():
    assert all(re.search(rf"\| Algorithm {k}\b", PAGES["docs/notes.md"]) for k in range(1, 13))
    assert all(f"`{method}`" in PAGES["docs/methods.md"] for method in METHODS)
    assert all(f"`{mistake}`" in PAGES["docs/diagnosis.md"] for mistake in MISTAKES)
    for function in (pagerank, read_graph, Graph):
        for keyword in list(inspect.signature(function).parameters)[1:]:
            assert f"`{keyword}`" in PAGES["docs/reference.md"]
