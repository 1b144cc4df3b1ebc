package jsonl

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// headerInstance is an instance, or the JSON of one whose kind is not known.
type headerInstance struct {
	known   *instances.Instance
	unknown string
	sense   *instances.Sense
}

func (h *headerInstance) UnmarshalJSON(data []byte) error {
	var named struct{ Kind, Sense any }
	_ = json.Unmarshal(data, &named) // the instance's own reader words any error
	if kind, _ := named.Kind.(string); kind != "" {
		if _, err := instances.ParseKind(strings.ToLower(kind)); err != nil {
			h.unknown = string(data)
			word, _ := named.Sense.(string)
			if sense := new(instances.Sense); sense.UnmarshalText([]byte(word)) == nil {
				h.sense = sense
			}
			return nil
		}
	}
	err := json.Unmarshal(data, &h.known)
	if h.known != nil {
		h.sense = &h.known.Sense
	}
	return err
}

func (r *Reader) readHeader(line []byte) error {
	var header struct {
		Fathom   exact.Number
		Engine   string
		Sense    *instances.Sense
		Instance headerInstance
		Abridged any
	}
	if err := json.Unmarshal(line, &header); err != nil {
		return fmt.Errorf("the header cannot be read: %w", err)
	}
	if header.Fathom.Known() && header.Fathom.Cmp(exact.Int(version)) > 0 {
		return fmt.Errorf("the trace has format %s, and this fathom reads up to %d: update fathom",
			header.Fathom, version)
	}
	in := header.Instance
	r.Header = trace.Header{Engine: text.Clean(header.Engine), Instance: in.known, UnknownInstance: in.unknown}
	r.Header.Abridged = header.Abridged == true
	if sense := cmp.Or(in.sense, header.Sense); sense != nil {
		r.Header.Sense = *sense
	}
	if in.known != nil {
		if err := in.known.Validate(); err != nil {
			return fmt.Errorf("the header's instance: %w", err)
		}
	}
	if header.Sense != nil && *header.Sense != r.Header.Sense {
		return fmt.Errorf("the header says %q, but its instance says %q", *header.Sense, r.Header.Sense)
	}
	return nil
}
