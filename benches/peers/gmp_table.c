/* The baseline: the paper's tables T and U over a DFA whose states all accept.
 * GMP integers updated in place, two rolling layers, zero cells skipped, one thread.
 *
 *     gmp_table DFA_FILE LENGTH K        with K at least 1
 *
 * The file has the numbers of states and letters, then each state's targets, -1 for none.
 */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

static mpz_t *zeros(size_t count) {
    mpz_t *layer = malloc(count * sizeof *layer);
    for (size_t cell = 0; cell < count; cell++) mpz_init(layer[cell]);
    return layer;
}

int main(int argc, char **argv) {
    FILE *file = argc == 4 ? fopen(argv[1], "r") : NULL;
    size_t states, letters;
    if (!file || fscanf(file, "%zu %zu", &states, &letters) != 2) return 2;
    long *targets = malloc(states * letters * sizeof *targets);
    for (size_t arc = 0; arc < states * letters; arc++)
        if (fscanf(file, "%ld", &targets[arc]) != 1) return 2;
    size_t length = atol(argv[2]), k = atol(argv[3]), full = ((size_t)1 << letters) - 1;

    /* A layer is T[arches][rest][state] for arches below k, and then U[state]. */
    size_t u = k * full * states;
    mpz_t *layer = zeros(u + states), *next = zeros(u + states);
    mpz_set_ui(layer[0], 1);
    for (size_t step = 0; step < length; step++) {
        for (size_t cell = 0; cell < u + states; cell++) {
            if (mpz_sgn(layer[cell]) == 0) continue;
            size_t state = cell % states, rest = cell / states % full, arches = cell / states / full;
            for (size_t letter = 0; letter < letters; letter++) {
                long target = targets[state * letters + letter];
                if (target < 0) continue;
                /* A full rest is the empty rest of the next arch, and after the last comes U. */
                size_t seen = arches < k ? rest | (size_t)1 << letter : 0;
                mpz_ptr sum = next[(arches * full + seen) * states + target];
                mpz_add(sum, sum, layer[cell]);
            }
            mpz_set_ui(layer[cell], 0);
        }
        mpz_t *done = layer;
        layer = next;
        next = done;
    }
    for (size_t state = 1; state < states; state++) mpz_add(layer[u], layer[u], layer[u + state]);
    gmp_printf("%Zd\n", layer[u]);
    return 0;
}
