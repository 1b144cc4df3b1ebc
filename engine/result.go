package engine

import (
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// Result is an outcome with what it cost. Its JSON form is that of "fathom solve --json".
type Result struct {
	Engine  string         `json:"engine"`
	Options string         `json:"options,omitempty"`
	Status  trace.Status   `json:"status"`
	Value   exact.Number   `json:"value"`
	X       []exact.Number `json:"x"`
	Order   []exact.Number `json:"order,omitempty"` // X as a list, for an [instances.Ordered] problem
	Bound   exact.Number   `json:"bound"`
	Nodes   int64          `json:"nodes"`
	Seconds float64        `json:"seconds"`
	Stats   Stats          `json:"stats"`
	// Limit says which limit ended the search, if one did.
	Limit string `json:"limit,omitempty"`
	// Unbeaten says that the search was given Bound as a value to beat, and has shown only that nothing does.
	Unbeaten bool `json:"unbeaten,omitempty"`
}

// Elapsed returns the time spent solving.
func (r Result) Elapsed() time.Duration { return time.Duration(r.Seconds * float64(time.Second)) }

// Stats is an engine's own figures, in the order it gives them.
type Stats []Stat

// Get returns the stat with a key. If there is none, its number is [exact.None].
func (stats Stats) Get(key string) Stat {
	if at := slices.IndexFunc(stats, func(s Stat) bool { return s.Key == key }); at >= 0 {
		return stats[at]
	}
	return Stat{Key: key, number: exact.None}
}

// MarshalJSON writes one object.
func (stats Stats) MarshalJSON() ([]byte, error) {
	object := map[string]any{}
	for _, stat := range stats {
		switch {
		case stat.list != nil:
			object[stat.Key] = stat.list
		case stat.word != "":
			object[stat.Key] = stat.word
		default:
			object[stat.Key] = stat.number
		}
	}
	return json.Marshal(object)
}

// Number returns the value of a stat made by [Count] or [Figure].
func (s Stat) Number() exact.Number { return s.number }

// String writes the stat's value. A long list is cut short.
func (s Stat) String() string {
	const most = 20
	switch {
	case s.word != "":
		return s.word
	case s.list == nil:
		return s.number.Plain()
	}
	var words []string
	for _, n := range s.list[:min(len(s.list), most)] {
		words = append(words, n.Plain())
	}
	if len(s.list) > most {
		words = append(words, "and "+text.Thousands(len(s.list)-most)+" more")
	}
	return "{" + strings.Join(words, ", ") + "}"
}
