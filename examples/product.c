/* One product with the Google matrix, by Algorithm 1. It reads the graph and x, and prints y.
 *
 *     cc -O2 -o product examples/product.c
 *     python -m pagerank_ref check --command './product {graph} {damping} {x}'
 */
#include <stdio.h>
#include <stdlib.h>

static void require(int condition, const char *message) {
    if (!condition) {
        fprintf(stderr, "product: %s\n", message);
        exit(2);
    }
}

int main(int argc, char **argv) {
    require(argc == 4, "usage: product GRAPH C X");
    FILE *graph = fopen(argv[1], "r"), *vector = fopen(argv[3], "r");
    require(graph && vector, "cannot open the graph or x");
    double c = atof(argv[2]);
    int n, m;
    require(fscanf(graph, "%d %d", &n, &m) == 2 && n > 0 && m >= 0, "expected n and m");

    int *from = calloc((size_t)m + 1, sizeof *from), *to = calloc((size_t)m + 1, sizeof *to);
    int *degree = calloc(n, sizeof *degree);
    double *x = calloc(n, sizeof *x), *y = calloc(n, sizeof *y);
    require(from && to && degree && x && y, "out of memory");
    for (int k = 0; k < m; k++) {
        require(fscanf(graph, "%d %d", &from[k], &to[k]) == 2, "expected a link");
        require(1 <= from[k] && from[k] <= n && 1 <= to[k] && to[k] <= n, "no such page");
        from[k]--;
        to[k]--;
        degree[from[k]]++;
    }
    for (int i = 0; i < n; i++) require(fscanf(vector, "%lf", &x[i]) == 1, "expected n entries");

    for (int k = 0; k < m; k++) y[to[k]] += c * x[from[k]] / degree[from[k]]; /* y = cPx */
    double omega = 0;
    for (int i = 0; i < n; i++) omega += x[i] - y[i];                /* omega = |x| - |y| */
    for (int i = 0; i < n; i++) printf("%.17g\n", y[i] + omega / n); /* y = y + omega v */
    return 0;
}
