"""Outputs as programs print them, put together from parts. The last vector is the answer."""

import json
import math


def wrapped(words, width, gap=" "):
    return [gap.join(words[k : k + width]) for k in range(0, len(words), width)]


def rows(form, header=None, by_score=False):
    """One line for each page. `k` is its place in the list, and `d` some other whole number."""

    def layout(pages, x):
        pairs = list(zip(pages, x))
        if by_score:
            pairs.sort(key=lambda pair: pair[1], reverse=True)
        lines = [form.format(p=p, a=a, k=k + 1, d=k % 3) for k, (p, a) in enumerate(pairs)]
        return [header, *lines] if header else lines

    return layout


def as_dict(pages, x, gap=", "):
    return ("{" + gap.join(f"{p!r}: {a}" for p, a in zip(pages, x)) + "}").split("\n")


def as_r_names(pages, x):
    titles = wrapped([str(page).replace(" ", "_") for page in pages], 3)
    return [line for pair in zip(titles, wrapped(x, 3)) for line in pair]


def as_records(pages, x):
    text = json.dumps([{"node": p, "score": f"<{a}>"} for p, a in zip(pages, x)], indent=1)
    return text.replace('"<', "").replace('>"', "").split("\n")


ON_ONE_LINE = {
    "spaces": lambda pages, x: [" ".join(x)],
    "commas": lambda pages, x: [",".join(x)],
    "a list": lambda pages, x: ["[" + ", ".join(x) + "]"],
    "NumPy's scalars": lambda pages, x: ["[" + ", ".join(f"np.float64({a})" for a in x) + "]"],
    "a dict": as_dict,
    "pairs": lambda pages, x: ["[" + ", ".join(f"({p!r}, {a})" for p, a in zip(pages, x)) + "]"],
    "lists": lambda pages, x: ["[" + ", ".join(f"[{p!r}, {a}]" for p, a in zip(pages, x)) + "]"],
    "colons": lambda pages, x: [" ".join(f"{p}:{a}" for p, a in zip(pages, x))],
}
ON_MANY_LINES = {
    "a column": rows("{a}"),
    "NumPy": lambda pages, x: ("[" + "\n ".join(wrapped(x, 3)) + "]").split("\n"),
    "a NumPy column": lambda pages, x: ("[[" + "]\n [".join(x) + "]]").split("\n"),
    "R": lambda pages, x: [f"[{3 * k + 1}] {line}" for k, line in enumerate(wrapped(x, 3))],
    "pprint": lambda pages, x: as_dict(pages, x, ",\n "),
    "page and score": rows("{p} {a}"),
    "tabs, sorted": rows("{p}\t{a}", by_score=True),
    "a colon": rows("  {p}: {a}"),
    "words": rows("Page {p} has rank {a}."),
    "an index": rows("PR[{p}] = {a}"),
    "with a degree": rows("Page {p}: rank {a} (in-links: {d})"),
    "with places": rows("{k}. {p} ({a})", by_score=True),
    "Spark": rows("({p},{a})"),
    "score first": rows("{a}\t{p}"),
    "CSV": rows("{p},{a}", "id,pagerank"),
    "CSV with more": rows("{k},{p},{a},{d}", "place,node,score,degree"),
    "titles": rows("{p}   {a}", "Node   PageRank"),
}
LAYOUTS = ON_ONE_LINE | ON_MANY_LINES | {"R, named": as_r_names, "JSON records": as_records}

DIGITS = ["{:.8f}".format, "{:.6e}".format, "{:g}".format, repr]
OPENINGS = [[], ["PageRank, version 2.1"], ["Reading graph.txt", "Nodes: {n}", "Edges: 12"]]
OPENINGS += [["damping = 0.85, tolerance = 1e-10"], ["{n} pages loaded in 0.003 s", ""]]
PROGRESS = [[], ["iter 1: 0.35", "iter 2: 0.1", "iter 3: 1e-09"], ["k=1 err=0.3", "k=2 err=0.0"]]
TITLES = ["Result:", "Final ranks", "PageRank scores", "Converged after 31 iterations", "x ="]
CLOSINGS = [[], [""], ["Time: 0.002 s"], ["Sum: 1.0000", "Iterations: 31"], ["bye, all 4 of you"]]
CLOSINGS += [["", "Done in 0.25 seconds", "min=0.01 max=0.4"]]


def printed(layout, pages, x, digits, title=None, same_line=False):
    lines = LAYOUTS[layout](pages, [digits(a) for a in x])
    if title and same_line and layout in ON_ONE_LINE:
        return [f"{title.rstrip(':')}: {lines[0]}"]
    return [title, *lines] if title else lines


def output(random, pages, iterates, final):
    """A whole output. The iterates, if it shows any, may be laid out otherwise than the result."""
    choices = [name for name in LAYOUTS if name != "R, named" or " " not in str(pages[0])]
    digits, same_line = random.choice(DIGITS), random.random() < 0.5
    lines = [line.format(n=len(pages)) for line in random.choice(OPENINGS)]
    lines += random.choice(PROGRESS)
    layout, title = random.choice(choices), random.choice([None, *TITLES])
    if random.random() < 0.6:
        for k, x in enumerate(iterates, start=1):
            lines += printed(layout, pages, x, digits, f"iteration {k}", same_line)
        layout, title = random.choice([layout, *choices[:9]]), random.choice(TITLES)
    lines += printed(layout, pages, final, digits, title, same_line)
    return "\n".join(lines + random.choice(CLOSINGS)) + "\n"


def log(random, pages, iterates, result=None):
    """A log of steps, perhaps with a result after them."""
    layout = random.choice([name for name in LAYOUTS if name not in ("R, named", "JSON records")])
    digits, same_line = random.choice(DIGITS), random.random() < 0.5
    lines = [line.format(n=len(pages)) for line in random.choice(OPENINGS)]
    has_delta = random.random() < 0.3
    for k, x in enumerate(iterates, start=1):
        lines += printed(layout, pages, x, digits, f"step {k}", same_line)
        lines += [f"delta = {0.5**k:.3e}"] if has_delta else []
    if result:
        lines += printed(layout, pages, result, digits, random.choice(TITLES[:2]), same_line)
    return "\n".join(lines + random.choice(CLOSINGS)) + "\n"


def spoilt(x, random):
    """Large changes to the scores, each with its name."""
    n, i = len(x), random.randrange(len(x))
    yield "NaN", [math.nan] * n
    yield "zeros", [0.0] * n
    yield "infinite", [math.inf] * n
    yield "ones", [1.0] * n
    yield "divided by n", [a / n for a in x]
    yield "in percent", [100 * a for a in x]
    yield "negative", [-a for a in x]
    for name, value in (("one NaN", math.nan), ("one zero", 0.0), ("one five", 5.0)):
        yield name, [*x[:i], value, *x[i + 1 :]]
    best, worst = x.index(max(x)), x.index(min(x))
    if x[best] - x[worst] > 0.01:
        swapped = list(x)
        swapped[best], swapped[worst] = x[worst], x[best]
        yield "swapped", swapped
