import sys
import tracer

n, capacity = map(int, input().split())
values, weights = zip(*(map(int, input().split()) for _ in range(n)))
x, best = [0] * n, 0
tracer.start(name=sys.argv[2])
tracer.note(sys.argv[2])


def search(i, value, room, parent):
    global best
    bound = value + sum(values[i + int(sys.argv[1]):])
    me = tracer.node(parent, bound, (i, "=", x[i - 1])) if parent else tracer.node(0, float("inf"))
    if room >= 0 and value > best:
        best = value
        tracer.solution(me, value, x)
    if room < 0 or bound <= best and parent or i == n:
        return tracer.prune(me, "infeasible" if room < 0 else "bound")
    for x[i] in 1, 0:
        search(i + 1, value + x[i] * values[i], room - x[i] * weights[i], me)


search(0, 0, capacity, 0)
