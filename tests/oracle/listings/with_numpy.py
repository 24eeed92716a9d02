"""Each listing as someone who knows NumPy would write it, with free choices made otherwise."""

import numpy as np

from pagerank_ref.notes.arcuschin import random_start

# arcuschin


def p1(P, d, w):
    return np.array(P) + np.outer(w, d)


def p2(P1, c, v):
    return c * np.array(P1) + (1 - c) * np.outer(v, np.ones(len(v)))


def algorithm_1(P, c, v, x):
    y = c * np.array(P) @ x
    return y + (np.sum(x) - y.sum()) * np.array(v)


def read_links(text):
    n, _, *ends = map(int, text.split())
    W = np.zeros((n, n))
    for i, j in zip(ends[::2], ends[1::2]):
        W[j - 1, i - 1] = i != j
    return W / np.maximum(W.sum(axis=0), 1)


def arcuschin_power(P, c, precision, seed=0, cap=1000):
    n, ratio = P.shape[0], np.inf
    y = np.random.default_rng(seed).integers(1, 51, n)  # not the start that `random_start` gives
    for k in range(1, cap + 1):
        x, y = y, algorithm_1(P, c, np.full(n, 1 / n), y)
        last, ratio = ratio, x.max() / y.max()
        if abs(ratio - last) < precision:
            return y / y.sum(), k
    return y / y.sum(), cap


def arcuschin_power_from_our_start(P, c, precision, seed=0, cap=1000):
    n, ratios = P.shape[0], [np.inf]
    y = np.array(random_start(n, seed))
    while len(ratios) <= cap and not (ratios[1:] and abs(ratios[-1] - ratios[-2]) <= precision):
        x, y = y, algorithm_1(P, c, np.full(n, 1 / n), y)
        ratios.append(x.max() / y.max())
    return y / y.sum(), len(ratios) - 1


def ranking(y):
    return [(i, y[i]) for i in np.argsort(y)[::-1]]


def margins(teams, matches, date_limit=np.inf):
    A = np.zeros((teams, teams))
    for date, i, a, j, b in matches:
        if date <= date_limit:
            A[i - 1, j - 1] += max(b - a, 0)
            A[j - 1, i - 1] += max(a - b, 0)
    return A


def gem_matrix(A, c, u, v):
    A = np.array(A, float)
    a = A.sum(axis=1) == 0
    H = A / (A.sum(axis=1) + a)[:, None]
    return H, a, c * (H + np.outer(a, u)) + (1 - c) * np.array(v)


def stationary(Gt):
    values, vectors = np.linalg.eig(np.array(Gt))
    x = vectors[:, np.argmin(abs(values - 1))]
    return x / x.sum()


def gem(teams, matches, c=0.85, date_limit=np.inf):
    e = np.full(teams, 1 / teams)
    return stationary(gem_matrix(margins(teams, matches, date_limit), c, e, e)[2].T)


def afa_points(teams, matches, date_limit=np.inf):
    S = np.zeros(teams, int)
    for date, i, a, j, b in matches:
        if date <= date_limit:
            S[[i - 1, j - 1]] += (1, 1) if a == b else (3, 0) if a > b else (0, 3)
    return S


def indeg(P):
    return np.count_nonzero(np.array(P), axis=1)


# vekselman


def connectivity(n, links):
    rows = {}
    for j, i in links:
        if i != j:
            rows.setdefault(i, {})[j] = 1
    return rows


def inverse_degrees(W):
    c = np.array(W).sum(axis=0)
    return np.diag(np.divide(1, c, out=np.zeros(len(c)), where=c > 0))


def jump_chances(D, p):
    return np.where(np.diag(np.array(D)) > 0, 1 - p, 1) / len(D)


def surfer_matrix(W, D, p):
    return p * np.array(W) @ np.array(D) + jump_chances(D, p)[None, :]


def system_matrix(W, D, p):
    return np.eye(len(W)) - p * np.array(W) @ np.array(D)


def vekselman_pagerank(W, p):
    x = np.linalg.solve(system_matrix(W, inverse_degrees(W), p), np.ones((len(W), 1)))
    return x / x.sum()


# cheng_pan


def read_routes(airports, routes):
    arrivals = {i: {j: routes.count((j, i)) for j, to in routes if to == i} for i in airports}
    return arrivals, {j: sum(start == j for start, _ in routes) for j in airports}


def cheng_pan_pagerank(w, out, damping, tol, cap=1000):
    n, degree = len(w), np.array(list(out.values()))
    M = np.array([[w[i].get(j, 0) for j in w] for i in w]) / np.where(degree, degree, 1)
    P = np.full(n, 1 / n)
    for k in range(1, cap + 1):
        last, P = P, damping * (M @ P + P[degree == 0].sum() / n) + (1 - damping) / n
        if abs(P - last).max() < tol or k == cap:
            return dict(zip(w, P)), k


def printed_pagerank(w, out, damping, tol, cap=1000):
    n, degree = len(w), np.array(list(out.values()))
    M = np.array([[w[i].get(j, 0) for j in w] for i in w]) / np.where(degree, degree, 1)
    P, variable, fixed = np.full(n, 1 / n), 1 / n, (degree == 0).sum() * damping / (n - 1)
    for k in range(1, cap + 1):
        variable = variable * fixed + (1 - damping) / n
        last, P = P, damping * M @ P + variable
        if abs(P - last).max() < tol or k == cap:
            return dict(zip(w, P)), k


# meini


def dangling_last(H):
    H = np.array(H, float)
    d = H.sum(axis=1)
    p, k = np.argsort(d)[::-1], np.count_nonzero(d)
    S = H[np.ix_(p[:k], p)] / d[p[:k], None]
    return p, k, S[:, :k].T, S[:, k:].T


def inflow(s, Ht, v, w, a):
    return a * np.array(Ht @ s[:-1]) + (1 - a) * np.array(v) + a * s[-1] * np.array(w)


def lumping(H, v, w, a, itmax=1000, seed=0):
    p, k, H11, H12 = dangling_last(H)
    v, w = np.array(v)[p], np.array(w)[p]
    x = np.random.default_rng(seed).random(k + 1)
    x, i, err = x / np.linalg.norm(x), 0, np.inf
    while i < itmax and err >= 1e-13 * x.max():
        s = inflow(x, H11, v[:k], w[:k], a)
        s = np.append(s, 1 - s.sum())
        x, i, err = s, i + 1, abs(s - x).max()
    return np.append(x[:k], inflow(x, H12, v[k:], w[k:], a))[np.argsort(p)], i


# bassi


def multiply(H, alpha, v, x):
    y = alpha * np.array(H @ x)
    return y + (1 - y.sum()) * np.array(v)


def bassi_power(A, v, eps, cap=1000):
    return _extrapolating(A, v, eps, (), cap, None)


def aitken(x0, x1, x2, printed=False):
    x0, x1, x2 = map(np.array, (x0, x1, x2))
    return (x2 if printed else x0) - (x1 - x0) ** 2 / (x2 - 2 * x1 + x0)


def as_distribution(guess, otherwise):
    x = np.maximum(guess, 0)
    return x / x.sum() if x.any() else otherwise


def _extrapolating(A, v, eps, when, cap, guess):
    """As the notes print it: the guess is neither cut nor normalised."""
    A, x = np.array(A), [np.array(v)]
    for k in range(1, cap + 1):
        x.append(A @ x[-1] / abs(A @ x[-1]).sum())
        delta = abs(x[-1] - x[-2]).sum()
        if k in when:
            x[-1] = guess(x)
        if delta <= eps:
            break
    return x[-1], k


def aitken_power(A, v, eps, when, cap=1000, printed=False):
    return _extrapolating(A, v, eps, when, cap, lambda x: aitken(*x[-3:], printed))


def epsilon(x0, x1, x2):
    x0, x1, x2 = map(np.array, (x0, x1, x2))
    return x1 - (x1 - x0) * (x2 - x1) / (x2 - 2 * x1 + x0)


def epsilon_power(A, v, eps, when, cap=1000):
    return _extrapolating(A, v, eps, when, cap, lambda x: epsilon(*x[-3:]))


def quadratic(x0, x1, x2, x3):
    X = np.array([x1, x2, x3]).T
    Y = X - np.array(x0)[:, None]
    g1, g2 = -np.linalg.pinv(Y[:, :2]) @ Y[:, 2]
    x = X @ [g1 + g2 + 1, g2 + 1, 1]
    return x / x.sum()


def quadratic_power(A, v, eps, when, cap=1000):
    return _extrapolating(A, v, eps, when, cap, lambda x: quadratic(*x[-4:]))


def select_converged(before, x, epsilon):
    still = abs(np.array(x) - before) / before < epsilon
    return set(np.flatnonzero(~still)), np.flatnonzero(still)


def _freezing(A, v, eps, cap, C, check, period):
    A, x = np.array(A), np.array(v)
    for k in range(1, cap + 1):
        before, x = x, np.where(np.isin(np.arange(len(x)), C), x, A @ x)
        if k % period == 0:
            _, C = select_converged(before, x, eps)
        if k in check and abs(A @ before - before).sum() < eps:
            break
    return x, k


def adaptive(A, v, eps, cap=1000, C=(), check=range(10**9)):
    return _freezing(A, v, eps, cap, C, check, 1)


def adaptive_filtered(A, v, eps, cap=1000, C=(), check=range(10**9)):
    return _freezing(A, v, eps, cap, C, check, 4)


def adaptive_modified(A, v, eps, cap=1000, C=(), check=range(10**9)):
    return _freezing(A, v, eps, cap, C, check, 5)


def adaptive_modified_filtered(A, v, eps, cap=1000, C=(), check=range(10**9)):
    return _freezing(A, v, eps, cap, C, check, 2)


def in_phases(method, A, v, eps, ipp=8, cap=1000):
    x, k, tolerance = np.array(v), 0, 1e-2
    while k < cap:
        for _ in range(ipp):
            before, x, k = x, np.array(A) @ x / x.sum(), k + 1
            if abs(x - before).sum() < eps or k == cap:
                return x, k
        C = select_converged(before, x, tolerance)[1]
        x, steps = method(A, x, tolerance, min(ipp, cap - k), C, check=())
        x, k, tolerance = np.array(x), k + steps, tolerance / 10
    return x, k


# linalg


def csr(shape, entries):
    A = np.zeros(shape)
    for i, j, a in entries:
        A[i, j] = a
    return A[A != 0], np.nonzero(A)[1], np.append(0, np.cumsum((A != 0).sum(axis=1)))


def csc(shape, entries):
    return csr(shape[::-1], [(j, i, a) for i, j, a in entries])


def solve(A, right_sides):
    return np.linalg.solve(np.array(A), np.array(right_sides).T).T


def gram_schmidt(Y):
    Q, R = np.linalg.qr(np.array(Y).T)
    return Q.T, R, range(len(Y))


def least_squares(Y, b):
    return np.linalg.lstsq(np.array(Y).T, b, rcond=None)[0]


def eigenvalues(A):
    return np.linalg.eigvals(A)


# The same as students write them by hand, with branches that our listings do not have.


def solve_with_pivoting(A, right_sides):
    M, B = np.array(A, float), np.array(right_sides, float).T
    n = len(M)
    for k in range(n):
        p = k + np.argmax(abs(M[k:, k]))
        if p != k:
            M[[k, p]] = M[[p, k]]
            B[[k, p]] = B[[p, k]]
        for i in range(k + 1, n):
            factor = M[i, k] / M[k, k]
            M[i] -= factor * M[k]
            B[i] -= factor * B[k]
    for k in reversed(range(n)):
        B[k] = (B[k] - M[k, k + 1 :] @ B[k + 1 :]) / M[k, k]
    return B.T


def solve_with_a_permutation(A, right_sides):
    M, order = np.array(A, float), list(range(len(A)))
    for k in range(len(M)):
        p = max(range(k, len(M)), key=lambda i: abs(M[i, k]))
        M[[k, p]] = M[[p, k]]
        order[k], order[p] = order[p], order[k]
        M[k + 1 :, k] /= M[k, k]
        M[k + 1 :, k + 1 :] -= np.outer(M[k + 1 :, k], M[k, k + 1 :])
    L, U = np.tril(M, -1) + np.eye(len(M)), np.triu(M)
    return [np.linalg.solve(U, np.linalg.solve(L, np.array(b)[order])) for b in right_sides]


def csr_by_counting(shape, entries):
    entries, row_ptr = sorted(entries), [0] * (shape[0] + 1)
    for i, _, _ in entries:
        row_ptr[i + 1] += 1
    for i in range(shape[0]):
        row_ptr[i + 1] += row_ptr[i]
    return [a for _, _, a in entries], [j for _, j, _ in entries], row_ptr


def gram_schmidt_by_hand(Y):
    Q, R = [], np.zeros((len(Y), len(Y)))
    for j, y in enumerate(Y):
        rest = np.array(y)
        for i, q in enumerate(Q):
            R[i, j] = q @ rest
            rest = rest - R[i, j] * q
        R[j, j] = np.linalg.norm(rest)
        Q.append(rest / R[j, j])
    return Q, R, range(len(Y))


def least_squares_by_hand(Y, b):
    Q, R, _ = gram_schmidt_by_hand(Y)
    gamma = np.array(Q) @ b
    for i in reversed(range(len(Y))):
        gamma[i] = (gamma[i] - R[i, i + 1 :] @ gamma[i + 1 :]) / R[i, i]
    return gamma


def as_distribution_with_clip(guess, otherwise, clip=True):
    x = np.maximum(guess, 0) if clip else np.array(guess)
    return x / abs(x).sum() if x.any() else otherwise
