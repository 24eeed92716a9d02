"""Every statement of a report is true, for programs whose faults we know."""

import re
from collections import defaultdict
from dataclasses import replace

import pytest

from pagerank_ref.model.generate import generate
from pagerank_ref.oracle import CheckFailed, assert_pagerank, check, reference_scores
from pagerank_ref.oracle.case import plain_case
from pagerank_ref.oracle.running.answers import answer_of
from tests.helpers import ROOT, keywords
from tests.oracle.population import (
    KNOWN,
    LOOPS,
    MISLEADING,
    NEARLY_RIGHT,
    TIGHT,
    UNKNOWN,
    iterate,
    linear_system,
    problem,
    program,
)

SETTINGS = {"examples": 15, "max_nodes": 60}
PROGRAMS = 500
SEEDS = range(-len(MISLEADING), PROGRAMS)
WEB = plain_case(60, generate("web", 60, 200))


def outcome(function, **settings):
    try:
        return check(function, **SETTINGS | settings)
    except CheckFailed as failure:
        return failure.report


def pages_in(text):
    pages = set()
    for first, last in re.findall(r"(\d+)(?: to (\d+))?", re.sub(r" and \d+ more", "", text)):
        pages.update(range(int(first), int(last or first) + 1))
    return pages


def holds(fact, report, made, asked):
    """Whether a fact is true of the case that is shown, or of the case that it names."""
    got, right = report.got, report.expected
    errors = [abs(a - b) for a, b in zip(got, right)]
    if fact == "every score is zero":
        return not any(got)
    if fact.startswith("every page has the same score"):
        return len(set(got)) == 1
    if factor := re.fullmatch(r"the scores are proportional to the answer, times (\S+)", fact):
        return got == pytest.approx([float(factor[1]) * a for a in right], rel=1e-5, abs=1e-5)
    if where := re.fullmatch(r"the error is confined to \d+ pages?: (.*)", fact):
        return sum(errors[i] for i in pages_in(where[1])) > 0.9 * sum(errors)
    if where := re.match(r"the error starts at \d+ pages?: ([^;]*)", fact):
        step = linear_step(report.case, got)
        others = [step[i] - got[i] for i in set(range(len(got))) - pages_in(where[1])]
        return max(others) - min(others) < max(abs(a - b) for a, b in zip(step, got)) / 10
    if fact == "the scores are different on each run":
        return made.is_random()
    if fact.startswith("the scores were taken from"):
        return made.printing in ("6 decimals", "6 digits")
    if fact == "the error is no larger than single precision would make it":
        return sum(errors) < 1e-3
    if size := re.fullmatch(r"on (.*? links?) its error (?:is|grows to) ([\d.e+-]+)(, .*)?", fact):
        return any(abs(error / float(size[2]) - 1) < 0.15 for error in errors_on(size[1], asked))
    if "the mean of 16 runs" in fact:
        return made.model != "right" or made.fixed_damping
    if then := re.match(r"with (--.*?), it then fails on", fact):
        return made.is_random() or not outcome(made.function(), **keywords(then[1].split(" --")))
    if steps := re.fullmatch(r"on every case, .* those after (\d+) steps?", fact):
        return bool(
            outcome(made.function(), **keywords(report.flags) | {"iterations": int(steps[1])})
        )
    if steps := re.search(r"those after (\d+) ", fact):
        is_fixed = made.solver in LOOPS and made.stop.endswith(("step", "steps"))
        if is_fixed and "from zeros, which" not in fact:
            return steps[1] == made.stop.split()[0]
        return True
    if fact.startswith("there is a further mistake"):
        return len(made.true_causes()) > len(report.diagnosis) or made.model not in KNOWN
    if fact.startswith("it fails on a graph with no links"):
        return not report.case.links
    if fact.startswith("it fails on"):
        return 0 in got
    raise AssertionError(f"this test does not know the fact: {fact}")


def linear_step(case, x):
    return iterate(problem(case, case.damping), x, lambda k, changes: True)


def errors_on(size, asked):
    """The errors of its answers on the cases of this size, as they are and once normalised."""
    for case, answer in asked:
        if case.size() == size:
            yield from (a.excess(reference_scores(case)) for a in (answer, answer.normalised()))


def is_unfinished_power_method(made, case, answer):
    """While every page has enough to push, a round of a push is a power step from zeros."""
    if case.n < 5:  # on a smaller graph that would say little
        return False
    p, x = made.problem(case), [0.0] * case.n
    if answer.excess([p.scale * a for a in linear_system(p)]) < 1e-6:
        return False
    for _ in range(300):
        x = iterate(p, x, lambda k, changes: True)
        if answer.excess([p.scale * a for a in x]) < 1e-9:
            return True
    return False


def assert_measured_truly(report, made):
    """The measurement is the limit, or the slope, of the program's own model at damping 0."""
    near_0, small = (
        linear_system(made.problem(replace(report.case, damping=c))) for c in (1e-7, 1e-5)
    )
    scale = made.problem(report.case).scale
    step = [a + (b - a) / (1e-5 - 1e-7) for a, b in zip(near_0, small)]
    truth = near_0 if report.measured.what == "jumps" else step
    assert made.model != "right"
    if made.solver not in LOOPS or made.stop in TIGHT:
        assert report.measured.got == pytest.approx([scale * a for a in truth], abs=0.01)


@pytest.mark.parametrize("seed", SEEDS, ids=lambda seed: f"{seed}: {program(seed)}")
def test_no_program_is_told_anything_false(seed):
    made, asked = program(seed), []
    function = made.function()

    def watched(case):
        asked.append((case, answer_of(function(case))))
        return asked[-1][1]

    report = outcome(watched)
    is_right = made.model == "right" and not made.fixed_damping
    assert is_right or not (report.passed or report.right_but_for_tolerance), report
    if is_right and not made.true_causes():
        assert report.passed, report
    if report.passed:
        return
    true_causes = made.true_causes()
    if made.solver == "push" and any(is_unfinished_power_method(made, *each) for each in asked):
        true_causes.add("stopped-early")
    assert set(report.diagnosis) <= true_causes, report
    assert [fact for fact in report.facts if not holds(fact, report, made, asked)] == [], report
    assert made.is_random() or report.got == answer_of(function(report.case)).scores
    if report.measured:
        assert_measured_truly(report, made)
    if report.flags:
        assert outcome(function, **keywords(report.flags)), report


@pytest.mark.parametrize("seed", SEEDS, ids=lambda seed: f"{seed}: {program(seed)}")
def test_no_single_vector_is_given_a_false_cause(seed):
    made = program(seed)._replace(fixed_damping=False)
    try:
        assert_pagerank(WEB, made.function()(WEB))
    except CheckFailed as failure:
        causes = made.true_causes()
        answer = answer_of(made.function()(WEB))
        if made.solver == "push" and is_unfinished_power_method(made, WEB, answer):
            causes.add("stopped-early")
        if made.model == "damping-swapped":
            causes.add("damping-ignored")  # one vector cannot tell these apart
        assert set(failure.report.diagnosis) <= causes, failure.report
    else:
        assert made.model == "right" or made.printing == "6 decimals"


def kind_of(made):
    if made.model == "right" and not made.fixed_damping:
        return "Right"
    if made.model in UNKNOWN:
        return "An unknown mistake"
    return "Wrong by a thousandth" if made.model in NEARLY_RIGHT else "Known mistakes"


def what_it_got(report):
    if report.passed:
        return 0
    if report.diagnosis:
        return 1
    return 2 if report.measured else 3


@pytest.mark.slow
def test_the_manual_has_the_counts_of_causes_and_measurements():
    rows = defaultdict(lambda: [0, 0, 0, 0])
    for made in map(program, range(PROGRAMS)):
        rows[kind_of(made)][what_it_got(outcome(made.function()))] += 1
    table = [f"| {kind} | {' | '.join(map(str, counts))} |" for kind, counts in rows.items()]
    manual = (ROOT / "docs/diagnosis.md").read_text("utf-8")
    assert [row for row in table if row not in manual] == [], "\n".join(table)
