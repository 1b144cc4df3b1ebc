"""A depth-first 0-1 knapsack solver that prints its trace.

    python3 docs/solvers/knapsack.py | fathom audit -

With --bug it sorts by ratios found with integer division, and answers 80 where 90 is possible.
"""
import itertools
import json
import sys

values, weights, capacity = [35, 50, 30, 60], [35, 25, 20, 30], 50


def ratio(i):
    return values[i] // weights[i] if "--bug" in sys.argv else values[i] / weights[i]


order = sorted(range(len(values)), key=ratio, reverse=True)
numbers = itertools.count(1)
best = -1


def emit(**fields):
    print(json.dumps(fields), flush=True)


def bound(level, value, room):
    for i in order[level:]:
        if weights[i] > room:
            return value + room * values[i] / weights[i]
        value, room = value + values[i], room - weights[i]
    return value


def search(level, value, room, x, **branch):
    global best
    node = next(numbers)
    if room < 0:
        emit(event="develop", node=node, **branch)
        emit(event="prune", node=node, reason="infeasible")
        return
    upper = bound(level, value, room)
    emit(event="develop", node=node, bound=upper, **branch)
    if value > best:
        best = value
        emit(event="incumbent", node=node, value=value, x=x)
    if upper <= best:
        emit(event="prune", node=node, reason="solved" if upper == value else "bound")
        return
    i = order[level]
    taken = x[:i] + [1] + x[i + 1:]
    search(level + 1, value + values[i], room - weights[i], taken, parent=node, set=[[i + 1, "=", 1]])
    emit(event="backtrack", node=node)
    search(level + 1, value, room, x, parent=node, set=[[i + 1, "=", 0]])


emit(fathom=1, engine="knapsack.py",
     instance=dict(kind="binary", capacity=capacity, values=values, weights=weights))
search(0, 0, capacity, [0] * len(values))
emit(event="done", status="optimal")
