package viewer

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/trace"
)

// auditJob audits a copy of the store in its own goroutine. The copy is made a slice at a time.
type auditJob struct {
	ctx     context.Context
	cancel  context.CancelFunc
	steps   int
	copy    *trace.Store // nil once the goroutine has it
	checked atomic.Int64

	done   chan struct{} // closed once the two below are set
	report *audit.Report
	err    error
}

func (j *auditJob) isCopying() bool { return j.copy != nil }

// startAudit audits what is recorded, unless that is done or under way.
func (m *Model) startAudit() {
	d := &m.debug
	if d.job != nil || d.refusal != nil || m.audited() >= m.store().Steps() {
		return
	}
	d.job = &auditJob{steps: m.store().Steps(), copy: trace.NewStore(m.store().Header), done: make(chan struct{})}
	d.job.ctx, d.job.cancel = context.WithCancel(context.Background())
	d.job.copy.Limit = m.store().Limit
	runtime.AddCleanup(m.feed, func(cancel context.CancelFunc) { cancel() }, d.job.cancel)
}

// audited returns how many steps the report covers.
func (m *Model) audited() int {
	if m.debug.report == nil {
		return 0
	}
	return m.debug.report.Steps
}

// canAudit complains if the run cannot be audited.
func (m *Model) canAudit() bool {
	if m.view().Instance() == nil {
		m.debug.refusal = audit.ErrNoInstance
	}
	m.complain(m.debug.refusal)
	return m.debug.refusal == nil
}

// tendAudit keeps the report up with the trace for as long as something on the screen needs it.
func (m *Model) tendAudit() {
	d := &m.debug
	wanted := d.overlay || d.filter != nil && d.filter.NeedsAudit || m.breakpointsNeedAudit()
	if wanted && (m.step > m.audited() || m.feed.ended) {
		m.startAudit()
	}
	job := d.job
	if job == nil {
		return
	}
	if job.isCopying() {
		job.copyFrom(m.store())
	}
	select {
	case <-job.done:
		job.cancel()
		if d.job, d.refusal = nil, job.err; m.canAudit() {
			d.report = job.report
		} else {
			d.overlay = false
		}
	default:
	}
}

func (j *auditJob) copyFrom(store *trace.Store) {
	for start := time.Now(); j.copy.Steps() < j.steps && j.err == nil; {
		e := store.Event(j.copy.Steps() + 1)
		if j.err = j.copy.Append(&e); j.copy.Steps()%1024 == 0 && time.Since(start) > slice {
			return
		}
	}
	go func(own *trace.Store) {
		defer close(j.done)
		if j.err == nil {
			j.report, j.err = audit.Run(j.ctx, own, audit.Options{Progress: func(steps int) { j.checked.Store(int64(steps)) }})
		}
	}(j.copy)
	j.copy = nil
}
