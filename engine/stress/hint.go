package stress

import "slices"

// hintFrom returns advice for a program that may be right, and only be run or read in the wrong way. It may be empty.
func hintFrom(outcomes []outcome) string {
	const enough = 20
	isNeverRight, isAlwaysRight, isFirstRight, isPrinted := true, true, true, true
	for _, o := range outcomes {
		isNeverRight = isNeverRight && o.fails() && !o.isRight() && !o.isTrace && o.failure.Kind != Timeout
		if isAlwaysRight = isAlwaysRight && o.isRight(); o.fails() {
			first, _ := answerRule{isFirst: true}.find(o.failure.Stdout)
			isFirstRight = isFirstRight && first.is(o.optimum) && !o.isTrace
			isPrinted = isPrinted && mentions(o.failure.Stdout, o.optimum) && !o.isTrace
		}
	}
	failures := len(slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return !o.fails() }))
	switch {
	case failures >= enough && isAlwaysRight:
		return "Every answer is right, so the trace itself may be wrong. Its variables must be numbered from 1 " +
			"in the input's order, however the program sorts them."
	case failures >= enough && isFirstRight:
		return "The first number that it prints is right each time. If that is its answer, give --answer first."
	case failures >= enough && isPrinted:
		return "The optimum is somewhere in each of its outputs. Say where, as in --answer 'value: (\\S+)'."
	case isNeverRight:
		return "It was never right, so check that it reads this format. --show prints the formats that --input takes."
	}
	return ""
}
