/* long_walk FILE STEPS: the chance to be in node 1 after so many steps from node 0, in long doubles.
 * The file has the numbers of nodes and arcs, and for each arc its ends, weight and total. */
#include <stdio.h>
#include <stdlib.h>

struct arc {
    int source, target;
    long double chance;
};

int main(int argc, char **argv) {
    FILE *file = argc == 3 ? fopen(argv[1], "r") : NULL;
    int nodes, count, weight, total;
    if (!file || fscanf(file, "%d %d", &nodes, &count) != 2) return 1;
    struct arc *arcs = calloc(count, sizeof *arcs);
    for (struct arc *arc = arcs; arc < arcs + count; arc++) {
        if (fscanf(file, "%d %d %d %d", &arc->source, &arc->target, &weight, &total) != 4) return 1;
        arc->chance = (long double)weight / total;
    }
    long double *now = calloc(nodes, sizeof *now), *next = calloc(nodes, sizeof *next), *old;
    now[0] = 1;
    for (long step = atol(argv[2]); step > 0; step--) {
        for (int node = 0; node < nodes; node++) next[node] = 0;
        for (struct arc *arc = arcs; arc < arcs + count; arc++)
            next[arc->target] += now[arc->source] * arc->chance;
        old = now, now = next, next = old;
    }
    printf("%.18Le\n", now[1]);
}
