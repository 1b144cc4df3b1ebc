"""A 0-1 knapsack solver with a bug in it, which docs/debugging.md tracks down.

    fathom stress --input nc -- python3 docs/solvers/buggy.py
"""
n, capacity = map(int, input().split())
values, weights = zip(*(map(int, input().split()) for _ in range(n)))
order = sorted(range(n), key=lambda i: values[i] // weights[i], reverse=True)
best = 0


def bound(level, value, room):
    for i in order[level:]:
        if weights[i] > room:
            return value + room * values[i] / weights[i]
        value, room = value + values[i], room - weights[i]
    return value


def search(level, value, room):
    global best
    upper = bound(level, value, room)
    if value > best:
        best = value
    if upper <= best:
        return
    i = order[level]
    if weights[i] <= room:
        search(level + 1, value + values[i], room - weights[i])
    search(level + 1, value, room)


search(0, 0, capacity)
print(best)
