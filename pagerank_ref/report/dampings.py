"""One graph at several dampings: a column of scores for each (Arcuschin et al. 2015, §4.1.4)."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..linalg.vectors import Number
from ..model.links import Node
from ..model.ranking import Ranking
from .rankings import about, score_fields, summary, what_was_read
from .tables import as_json, fraction_text, records_as_csv
from .typeset import for_people


class Rows(NamedTuple):
    """The pages or teams to show, each with the values of its last columns."""

    facts: dict[Node, dict[str, Any]]
    noun: str
    order: str  # such as "at c = 0.5"


def render(rankings: Sequence[Ranking], shown: Rows, output_format: str) -> str:
    """A table with a row for each page or team in `shown`, and a column for each damping."""
    graph, nodes, facts, noun = rankings[0].graph, list(shown.facts), shown.facts, shown.noun
    records = []
    for node in nodes:
        record: dict[str, Any] = {"node": str(node)}
        if graph.names or noun == "team":
            record["name"] = graph.names.get(node, str(node) if noun == "team" else "")
        records.append(record)
    if output_format == "json":
        for node, record in zip(nodes, records):
            scores = [score_fields(ranking[node]) for ranking in rankings]
            record |= {f"{key}s": [each[key] for each in scores] for key in scores[0]} | facts[node]
        dampings = [float(ranking.damping) for ranking in rankings]
        return as_json({"dampings": dampings, "runs": [*map(about, rankings)], "ranking": records})
    if output_format == "csv":
        for node, record in zip(nodes, records):
            for ranking in rankings:
                fields = score_fields(ranking[node])
                record |= {f"{key}_{damping_text(ranking.damping)}": fields[key] for key in fields}
            record |= facts[node]
        return records_as_csv(records)

    titles = {"name": "team"} if noun == "team" else {"node": "page", "name": "name"}
    titles = {key: title for key, title in titles.items() if key in records[0]}
    columns = [f"c = {damping_text(ranking.damping)}" for ranking in rankings]
    rows = [[*titles.values(), *columns, *(key.replace("_", "-") for key in facts[nodes[0]])]]
    for node, record in zip(nodes, records):
        cells = [_score_text(ranking[node]) for ranking in rankings]
        rows.append([*(record[key] for key in titles), *cells, *facts[node].values()])
    notes = [f"{c}: {summary(ranking, len(nodes))}\n" for c, ranking in zip(columns, rankings)]
    notes.append(f"the {noun}s stand in their order {shown.order}\n")
    return for_people(
        rows, range(len(titles)), what_was_read(graph) + "".join(notes), output_format
    )


def damping_text(c: Number) -> str:
    """The damping as it is written in the title of a column."""
    return f"{float(c):.15g}"


def _score_text(score: Number) -> str:
    return f"{score:.8f}" if isinstance(score, float) else fraction_text(score)
