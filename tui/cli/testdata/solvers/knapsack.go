package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
)

var (
	n, skipped, best   int
	values, weights, x []int
)

func search(i, value, room, parent int) {
	bound, me := value, 0
	for j := i + skipped; j < n; j++ {
		bound += values[j]
	}
	if parent == 0 {
		me = TraceNode(0, math.Inf(1), 0, "", 0)
	} else {
		me = TraceNode(parent, bound, i, "=", x[i-1])
	}
	if room >= 0 && value > best {
		best = value
		TraceSolution(me, value, x)
	}
	if room < 0 || bound <= best && parent > 0 || i == n {
		TracePrune(me, map[bool]string{true: "infeasible", false: "bound"}[room < 0])
		return
	}
	for _, x[i] = range []int{1, 0} {
		search(i+1, value+x[i]*values[i], room-x[i]*weights[i], me)
	}
}

func main() {
	var capacity int
	fmt.Scan(&n, &capacity)
	values, weights, x = make([]int, n), make([]int, n), make([]int, n)
	for i := range n {
		fmt.Scan(&values[i], &weights[i])
	}
	skipped, _ = strconv.Atoi(os.Args[1])
	TraceStart(nil, os.Args[2])
	TraceNote(os.Args[2])
	search(0, 0, capacity, 0)
	if best > 0 {
		TraceDone("optimal")
	}
}
