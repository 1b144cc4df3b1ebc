package quiz

import "fmt"

// topic is a kind of question.
type topic int

const (
	nodeTopic topic = iota
	variableTopic
	boundTopic
	fateTopic
	topicCount
)

func (t topic) String() string { return [...]string{"next node", "variable", "bound", "closing"}[t] }

type tally struct{ right, asked int }

func (t *tally) add(right bool) {
	if t.asked++; right {
		t.right++
	}
}

func (t tally) String() string { return fmt.Sprintf("%d of %d", t.right, t.asked) }

func (q *Quiz) total() (sum tally) {
	for _, t := range q.score {
		sum.right, sum.asked = sum.right+t.right, sum.asked+t.asked
	}
	return sum
}

// Score returns the score so far: a heading, a line for each kind of question, and the total.
func (q *Quiz) Score() []string {
	lines := []string{"Score"}
	for t, score := range q.score {
		lines = append(lines, fmt.Sprintf("  %-10s %s", topic(t), score))
	}
	return append(lines, fmt.Sprintf("  %-10s %s", "total", q.total()))
}
