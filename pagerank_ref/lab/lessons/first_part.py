"""Lessons 1 to 8: from the surfer to Algorithm 1, a link farm and a league."""

from fractions import Fraction

from ...catalogue.table import arguments_for
from ...linalg.vectors import Number, Vector, distance, norm1, scale
from ...notes import arcuschin, bassi
from ..graphs.editor import read_source, read_text
from ..graphs.presets import PRESETS
from .lesson import HALF, Answer, Lesson, given, iterate


def one_move() -> Answer:
    on_B = [0, 1, 0]
    _, _, chance = arcuschin.algorithm_1(
        **given(arcuschin.algorithm_1, "Three pages") | {"x": on_B}
    )
    return chance, (
        "With chance 1/2 it follows the only link of page B, which leads to page C. With chance "
        f"1/2 it jumps, and one jump in three lands on C. So 1/2 · 1 + 1/2 · 1/3 = {chance}."
    )


SURFER = Lesson(
    "The surfer",
    "Which page of a web matters most? Think of a surfer, the orange dot. At each move it follows "
    "a random link of its page with chance c, the damping. Otherwise it jumps to a random page, "
    "which may be the page that it is on. A page's PageRank is its share of the visits in the long "
    "run. Press Play and watch the shares settle, or press Result to see them after 10,000 visits.",
    "preset=Three+pages&method=vekselman.random_surfer&c=1/2&line=52",
    "graph steps damping",
    "Suppose that c = 1/2 and the surfer is on page B. What is the chance that it goes to C next?",
    one_move,
)


def one_step() -> Answer:
    _, _, C, _ = iterate("A dangling page", 1)
    return C, (
        "The links bring 1/2 of A and all of B, which is 1/8 + 1/4 = 3/8, and c halves that to "
        "3/16. The jumps are 1/2 of all the score and also the other half of D's 1/4, which makes "
        f"5/8. Page C gets a quarter of that. So 3/16 + 5/32 = {C}."
    )


FLOW = Lesson(
    "Score flows along the links",
    "We need no random surfer. Give each page an equal score, and move all the score at once. A "
    "page shares the part c of its score equally among its links, and the rest goes to the jumps. "
    "Page D has no link out. It dangles, so all its score jumps. Choose page A to see what it "
    "gets. The matrix H holds the same shares: a column for the page that gives, and a row for "
    "the page that gets.",
    "preset=A+dangling+page&method=bassi.power&c=1/2&line=2",
    "graph flow steps matrices",
    "Every page has 1/4, and c = 1/2. What score does page C have after one step?",
    one_step,
)


def _not_carried(x: Vector) -> tuple[Number, Number]:
    """The score that the links of the dangling graph carry, and the rest, which is w."""
    arguments = given(arcuschin.algorithm_1, "A dangling page")
    carried = norm1(scale(HALF, arguments["P"] @ x))
    return carried, norm1(arcuschin.algorithm_1(**arguments | {"x": x})) - carried


def what_jumps() -> Answer:
    carried, w = _not_carried([Fraction(1, 4)] * 4)
    return w, (
        f"Pages A, B and C have links, and each sends 1/2 of its 1/4 along them. So ‖y‖₁ = "
        f"{carried}, and w = 1 − {carried} = {w}."
    )


ALGORITHM_1 = Lesson(
    "One step in three lines",
    "The vector x holds the scores, and the matrix P the shares of the links. So y = cPx is what "
    "the links carry. ‖x‖₁ is the sum of x. No score may be lost, so w = ‖x‖₁ − ‖y‖₁ must jump. "
    "The vector v says where jumps land. This is Algorithm 1, and it never needs a full matrix. "
    "Its first line has run. Answer, and then press Step.",
    "preset=A+dangling+page&method=arcuschin.algorithm_1&c=1/2&line=1",
    "graph steps code values",
    "Every page has 1/4, and c = 1/2. What is w?",
    what_jumps,
    "arcuschin.algorithm_1",
)


def third_change() -> Answer:
    x = [iterate("A swing", k) for k in range(4)]
    first, second, third = (distance(x[k], x[k - 1]) for k in (1, 2, 3))
    return third, (
        f"The changes are {first}, {second} and {third}. The score swings between pages A and B, "
        "and each step multiplies the swing by c = 1/2."
    )


RATE = Lesson(
    "Repeat until nothing changes",
    "The power method repeats that step. The scores that a step no longer changes are the "
    "PageRank. The change δ of a step is the sum of how far each score moves. Each step multiplies "
    "δ by c or less, so δ falls to zero. It is slowest where score is caught in a trap, as between "
    "pages A and B here. Move the damping towards 1, and see how many steps it then takes.",
    "preset=A+swing&method=bassi.power&c=1/2&line=-1",
    "graph flow steps plot damping",
    "With c = 1/2, step 1 has δ = 1/3, and step 2 has δ = 1/6. What is δ at step 3?",
    third_change,
    "bassi.power",
)


def aitkens_guess() -> Answer:
    iterates = [iterate("A swing", k) for k in range(3)]
    x0, x1, x2 = (x[0] for x in iterates)
    guess = bassi.aitken(iterates[0], iterates[1], iterates[2])[0]
    g, h = (x1 - x0) ** 2, x2 - 2 * x1 + x0
    return guess, (
        f"g = ({x1} − {x0})² = {g}, and h = {x2} − 2 · {x1} + {x0} = {h}. So the guess is "
        f"{x0} − g/h = {guess}, which is exactly the PageRank of page A."
    )


AITKEN = Lesson(
    "Guess where the steps are going",
    "If the error shrinks by the same factor at each step, three scores x₀, x₁ and x₂ of a page "
    "show where it will end. Aitken's guess is x₀ − g/h, with g = (x₁ − x₀)² and "
    "h = x₂ − 2x₁ + x₀. The plot compares the power method with a run that guesses after step 3. "
    "On a larger web several errors shrink at different rates, and the guess may even do harm.",
    "preset=A+swing&method=bassi.power&against=bassi.aitken_power&at=3&c=1/2&line=2",
    "graph steps plot",
    "Page A has 1/3, then 1/2, and then 5/12. What is Aitken's guess for it?",
    aitkens_guess,
    "bassi.aitken",
)


def place_of_the_shop() -> Answer:
    trusted = {"A": 1, "C": 1}
    arguments = given(bassi.power, "A link farm", Fraction(17, 20), teleport=trusted)
    x, _ = bassi.power(**arguments | {"eps": 1e-6})
    shop = read_text(PRESETS["A link farm"]).index["shop"]
    place = [page for page, _ in arcuschin.ranking(x)].index(shop) + 1
    return place, (
        f"The shop then has {float(x[shop]):.3f}, which is place {place}. No jump reaches the farm "
        "any more. But the link from page B still brings score to the shop. The shop passes "
        "score to the farm, and the farm's links all lead back to the shop."
    )


FARM = Lesson(
    "Link farms, and where to jump",
    "Every page gets a share of the jumps. So a shop can make the pages f1, f2 and f3, collect "
    "their jumps, and link to no other page. Such a link farm puts the shop first. The cure is to "
    "jump only to pages that we trust. "
    'Choose page A and press "Teleport here", and then do the same for page C.',
    "preset=A+link+farm&method=bassi.power&c=0.85&line=-1",
    "graph flow teleport",
    "When all jumps land on pages A and C, in which place is the shop? The best place is 1.",
    place_of_the_shop,
)


def place_of_the_unbeaten() -> Answer:
    season = read_source(PRESETS["Govan's league"])
    scores = arcuschin.gem(**arguments_for(arcuschin.gem, season, 0.85))
    order = [team + 1 for team, _ in arcuschin.ranking(scores)]
    place = order.index(3) + 1
    return place, (
        f"Team 3 has {scores[2]:.3f}, which is place {place}. It beat only teams 1 and 4, whose "
        f"scores are small. Team {order[0]} is first, with {max(scores):.3f}."
    )


LEAGUE = Lesson(
    "A league",
    "PageRank can rank teams too, and is then called GeM. The loser of a match links to the "
    "winner. The number on the link is the margin, and row i of A holds the margins by which team "
    "i lost. H divides each row by its sum, which gives the shares. So a win counts for more when "
    "the loser is strong. Team 3 never lost, so it dangles. Choose a team to see where its score "
    "comes from.",
    "preset=Govan%27s+league&method=arcuschin.gem&c=0.85&line=-1",
    "graph flow damping matrices",
    "Team 3 is the only unbeaten team. At c = 0.85, in which place does GeM put it?",
    place_of_the_unbeaten,
    "arcuschin.margins",
)


def what_jumps_from_ones() -> Answer:
    carried, w = _not_carried([Fraction(1)] * 4)
    return w, (
        f"Three pages have links, and each sends 1/2 along them, so ‖y‖₁ = {carried}. Here "
        f"‖x‖₁ = 4, so w = 4 − {carried} = {w}. With 1 − ‖y‖₁ your function would lose score."
    )


WRITING = Lesson(
    "Write Algorithm 1 yourself",
    "Now write the three lines of lesson 3: y = cPx, then w = ‖x‖₁ − ‖y‖₁, and then y = y + wv. "
    "A vector is a list, and P @ x is the product Px. "
    "Your function must work for any x without negative entries, even if its sum is not 1.",
    "preset=A+dangling+page&method=arcuschin.algorithm_1&c=1/2&line=0",
    "write",
    "Suppose that three pages have links and a fourth dangles. Each has a score of 1, and "
    "c = 1/2. What is w?",
    what_jumps_from_ones,
    "arcuschin.algorithm_1",
)

FIRST_PART = [SURFER, FLOW, ALGORITHM_1, RATE, AITKEN, FARM, LEAGUE, WRITING]
