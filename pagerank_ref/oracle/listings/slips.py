"""Known slips. One is named only if the listing, with that edit, gives the function's answers."""

from ... import linalg
from ...notes import arcuschin, bassi, cheng_pan, meini, vekselman
from .editing import Edit

_PRINTED = "it uses the printed formula, which subtracts g/h from x⁽ᵏ⁾; the derived one is right"
_NO_GUESS = "it does not extrapolate"
_TRANSPOSED = "the matrix is transposed"
_NO_DANGLING = "the mass on the dangling pages is lost"
_NOT_SCALED = "H is not scaled by the degrees"
_V_FOR_W = "it uses v in place of w"
_LOOPS = (bassi.power, bassi.aitken_power, bassi.epsilon_power, bassi.quadratic_power)
_ADAPTIVE = (
    bassi.adaptive,
    bassi.adaptive_filtered,
    bassi.adaptive_modified,
    bassi.adaptive_modified_filtered,
)
_ONE_STEP = (arcuschin.algorithm_1, arcuschin.power)
_BETAS = "beta2 = gamma3"

SLIPS = [
    Edit(arcuschin.p1, "outer(w, d)", "outer(d, w)", "it adds dwᵀ, where wdᵀ is needed"),
    Edit(arcuschin.p2, "outer(v, [1] * len(v))", "outer([1] * len(v), v)", "E is evᵀ, not veᵀ"),
    Edit(arcuschin.p2, "(1 - c) * E + c * P1", "c * E + (1 - c) * P1", "c and 1 − c are swapped"),
    Edit(arcuschin.algorithm_1, "norm1(x)", "1", "it takes ‖x‖₁ to be 1"),
    *(Edit(step, "norm1(x) - norm1(y)", "norm1(x) * (1 - c)", _NO_DANGLING) for step in _ONE_STEP),
    *(Edit(step, "P @ x", "P.transpose() @ x", _TRANSPOSED) for step in _ONE_STEP),
    Edit(arcuschin.algorithm_1, "scale(w, v)", "[w / len(v)] * len(v)", "it ignores v"),
    Edit(arcuschin.read_links, "i != j", "True", "self-links are kept"),
    Edit(arcuschin.read_links, "i - 1 not in A.rows[j - 1]", "True",
         "a repeated link counts twice in the degree, as in the printed code"),
    Edit(arcuschin.read_links, "return A", "return A.transpose()", _TRANSPOSED),
    Edit(arcuschin.power, "abs(delta - last_delta)", "delta - last_delta",
         "the stopping rule has no absolute value, as in the printed code"),
    Edit(arcuschin.ranking, "True", "False", "the worst page comes first"),
    Edit(arcuschin.margins, "return A", "return A.transpose()", "the winner votes for the loser"),
    Edit(arcuschin.margins, "A = Dense((teams, teams), [])",
         "A = Dense((teams, teams), [])\n"
         "matches = {(m[1], m[3]) if m[2] < m[4] else (m[3], m[1]): m\n"
         "           for m in matches if m[2] != m[4] and m[0] <= date_limit}.values()",
         "a later margin overwrites an earlier one"),
    Edit(arcuschin.margins, "date > date_limit", "date >= date_limit", "the last date is left out"),
    *(Edit(listing, "continue", "break", "it stops at a late match, but dates may be out of order")
      for listing in (arcuschin.margins, arcuschin.afa_points)),
    Edit(arcuschin.gem_matrix, "outer(a, u)", "outer(a, v)", "unbeaten teams vote by v, not by u"),
    Edit(arcuschin.gem_matrix, "H + outer(a, u)", "H", "the rows of unbeaten teams stay empty"),
    Edit(arcuschin.stationary, "Gt.to_lists()", "Gt.transpose().to_lists()", _TRANSPOSED),
    Edit(arcuschin.afa_points, "3", "2", "a win gives 2 points"),
    Edit(arcuschin.afa_points, "S[first - 1] += 1", "continue", "a draw gives no points"),
    Edit(arcuschin.indeg, "P.rows", "P.transpose().rows", "it counts the links that leave a page"),
    Edit(vekselman.connectivity, "(i, j, 1)", "(j, i, 1)", _TRANSPOSED),
    Edit(vekselman.connectivity, "i != j", "True", "self-links are kept"),
    Edit(vekselman.inverse_degrees, "W.transpose()", "W", "it sums the rows, not the columns"),
    Edit(vekselman.jump_chances, "one_like(p) / n", "(1 - p) / n", _NO_DANGLING),
    Edit(vekselman.surfer_matrix, "outer(e, z)", "outer(z, e)", "it adds zeᵀ, where ezᵀ is needed"),
    Edit(vekselman.surfer_matrix, "W @ D", "D @ W", "it has DW, where WD is needed"),
    Edit(vekselman.system_matrix, "W @ D", "D @ W", "it has DW, where WD is needed"),
    Edit(vekselman.system_matrix, "I - pWD", "I + pWD", "it adds pWD to I"),
    Edit(vekselman.pagerank, "normalise(x)", "x", "the solution is not normalised"),
    Edit(cheng_pan.read_routes, "arrivals[i].get(j, 0) + 1", "1", "a repeated route counts once"),
    Edit(cheng_pan.read_routes, "routes", "[(j, i) for i, j in routes]", "the routes are reversed"),
    Edit(cheng_pan.pagerank, "out[j] == 0", "False", _NO_DANGLING),
    Edit(cheng_pan.pagerank, "return Q, k", "return printed_pagerank(w, out, damping, tol, cap)",
         "it uses the printed recurrence for the dangling mass, which loses some"),
    Edit(cheng_pan.printed_pagerank, "n - 1", "n", "it divides by n, where §3 has n − 1"),
    Edit(meini.dangling_last, "H_ij / d[i]", "H_ij", _NOT_SCALED),
    Edit(meini.inflow, "scale(a * s[-1], w)", "scale(a * s[-1], v)", _V_FOR_W),
    Edit(meini.lumping, "1 / d_i", "1", _NOT_SCALED),
    Edit(meini.lumping, "take(w, p)", "take(v, p)", _V_FOR_W),
    Edit(meini.lumping, "put(y, p, y)", "y", "the result stays in the sorted order, as printed"),
    Edit(meini.lumping, "take(v, p), take(w, p)", "v, w", "v and w are not sorted with H"),
    Edit(bassi.multiply, "H @ x", "H.transpose() @ x", "it multiplies by Hᵀ, as printed"),
    Edit(bassi.multiply, "1 - norm1(y)", "1 - alpha", _NO_DANGLING),
    Edit(bassi.multiply, "scale(w, v)", "[w / len(v)] * len(v)", "it ignores v"),
    Edit(bassi.aitken, "x2 if printed else x0", "x2", _PRINTED),
    Edit(bassi.aitken, "x2 if printed else x0", "x0", "it ignores the argument `printed`"),
    Edit(bassi.aitken, "g[i] / h[i]", "-g[i] / h[i]", "g/h has the wrong sign"),
    Edit(bassi.aitken, "return x", "return x2", _NO_GUESS),
    Edit(bassi.epsilon, "x2 if printed else x1", "x2", _PRINTED),
    Edit(bassi.epsilon, "x2 if printed else x1", "x1", "it ignores the argument `printed`"),
    Edit(bassi.epsilon, "g[i] / h[i]", "-g[i] / h[i]", "g/h has the wrong sign"),
    Edit(bassi.epsilon, "return x", "return x2", _NO_GUESS),
    Edit(bassi.as_distribution, "max(a, 0)", "abs(a)",
         "negative entries are made positive, not zero"),
    Edit(bassi.quadratic, "scale(-1, y[3])", "y[3]", "γ has the wrong sign: it is −Y⁺y⁽ᵏ⁾"),
    Edit(bassi.quadratic, _BETAS, "beta0, beta2 = gamma3, beta0", "β₀ and β₂ are swapped"),
    Edit(bassi.quadratic, _BETAS, f"{_BETAS}; beta0, beta1 = beta1, beta0",
         "β₀ and β₁ are swapped"),
    Edit(bassi.quadratic, _BETAS, "beta1, beta2 = gamma3, beta1", "β₁ and β₂ are swapped"),
    Edit(bassi.quadratic, _BETAS, f"{_BETAS}; x1, x2, x3 = x[:3]",
         "the βs multiply the first three iterates, not the last three"),
    Edit(bassi.quadratic, "return x_star", "return x3", _NO_GUESS),
    Edit(bassi.select_converged, "epsilon * abs(before[i])", "epsilon",
         "it tests the change itself, not the change relative to the score"),
    Edit(bassi.select_converged, "abs(before[i])", "abs(x[i])", "it divides by the new score"),
    Edit(bassi.select_converged, "return N, C", "return C, N", "N and C are swapped"),
    Edit(bassi.power, "delta < eps", "False", "it never tests δ < ε"),
    *(Edit(loop, "k in when", "k - 1 in when", "it extrapolates a step late")
      for loop in _LOOPS[1:]),
    *(Edit(loop, "k - 1 == cap", "k - 1 == CAP", "it ignores `cap`") for loop in _LOOPS),
    *(Edit(loop, "select_converged(before, x, eps)", "N, C", "it never freezes a page")
      for loop in _ADAPTIVE),
    *(Edit(loop, "filtered(x, C)", "filtered(before, C)",
           "frozen pages get the iterate before the newest, as printed")
      for loop in (bassi.adaptive_filtered, bassi.adaptive_modified_filtered)),
    Edit(bassi.in_phases, "method(A, x, tolerance, min(ipp, cap - k), C, check=())", "x, 0",
         "it never calls `method`"),
    Edit(linalg.csr, "return val, col_ind, row_ptr", "return val, col_ind, row_ptr[:-1]",
         "the pointers lack their last entry, the length of val"),
    Edit(linalg.csr, "return val, col_ind, row_ptr",
         "return val, [j + 1 for j in col_ind], [k + 1 for k in row_ptr]",
         "it counts from 1, as the notes do; here indices count from 0"),
    Edit(linalg.csr, "sorted(row)", "row", "the entries of a row or column are not in order"),
    Edit(linalg.solve, "A.to(DOK)", "A.transpose().to(DOK)", _TRANSPOSED),
    Edit(linalg.solve, "eliminate(U, right_sides)", "eliminate(U, [])",
         "the row operations are not done on the right sides"),
    Edit(linalg.gram_schmidt, "return Q, R, independent", "return list(zip(*Q)), R, independent",
         "Q is given as a list of rows; give a list of columns"),
    Edit(linalg.gram_schmidt, "return Q, R, independent", "return Q, list(zip(*R)), independent",
         "R is given as a list of columns; give a list of rows"),
    Edit(linalg.least_squares, "dot(q, b)", "-dot(q, b)", "γ has the wrong sign"),
    Edit(linalg.eigenvalues, "return found", "return [z.real for z in found]",
         "the imaginary parts are dropped"),
]  # fmt: skip
