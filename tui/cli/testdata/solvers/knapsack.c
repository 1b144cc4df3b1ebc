#include "tracer.h"

int n, skipped, best, values[20], weights[20], x[20];

void search(int i, int value, int room, int parent) {
    int bound = value;
    for (int j = i + skipped; j < n; j++) bound += values[j];
    int me = trace_node(parent, parent ? bound : INFINITY, i, "=", i ? x[i - 1] : 0);
    if (room >= 0 && value > best) trace_solution(me, best = value, x, n);
    if (room < 0 || (bound <= best && parent) || i == n) {
        trace_prune(me, room < 0 ? "infeasible" : "bound");
        return;
    }
    for (int take = 1; take >= 0; take--) {
        x[i] = take;
        search(i + 1, value + take * values[i], room - take * weights[i], me);
    }
}

int main(int count, char **args) {
    int capacity;
    if (count < 3 || scanf("%d %d", &n, &capacity) != 2) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d %d", &values[i], &weights[i]) != 2) return 1;
    skipped = atoi(args[1]);
    trace_start(NULL, args[2]);
    trace_note(args[2]);
    search(0, 0, capacity, 0);
}
