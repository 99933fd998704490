package sweep

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Remarks collects explanations of why runs ended as they did. It keeps one example for each algorithm and
// kind of remark, and is safe for concurrent use.
type Remarks struct {
	mutex    sync.Mutex
	examples map[string]*example
}

// example is the run chosen to illustrate a remark. runs counts all runs with that remark.
type example struct {
	record run.Record
	text   string
	runs   int
}

// Note keeps why a run ended as it did.
func (r *Remarks) Note(started *run.Run, record run.Record) {
	r.add(started.Remarks(record), record)
}

// NotePrinted keeps what a script printed, also in a run that then failed.
func (r *Remarks) NotePrinted(started *run.Run) {
	if output := started.Network.Output; output != nil {
		text := func() string { return "it printed:\n  " + strings.Join(output, "\n  ") }
		r.add([]task.Remark{{Kind: "printed", Text: text}}, started.Costs(0))
	}
}

func (r *Remarks) add(list []task.Remark, record run.Record) {
	for _, remark := range list {
		key := record.Algorithm + " " + remark.Kind
		if !r.countRun(key, record) {
			continue
		}
		text := remark.Text()
		r.mutex.Lock()
		if r.examples[key].record.Settings == record.Settings {
			r.examples[key].text = text
		}
		r.mutex.Unlock()
	}
}

// countRun counts the run, and reports whether it becomes the example. The example is the first run by size, seed
// and settings, so it does not depend on the order in which threads finish.
func (r *Remarks) countRun(key string, record run.Record) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.examples == nil {
		r.examples = map[string]*example{}
	}
	if r.examples[key] == nil {
		r.examples[key] = &example{record: record}
	}
	e := r.examples[key]
	e.runs++
	order := cmp.Or(
		cmp.Compare(record.N, e.record.N),
		cmp.Compare(record.Seed, e.record.Seed),
		cmp.Compare(record.Settings, e.record.Settings),
	)
	if order > 0 {
		return false
	}
	e.record, e.text = record, ""
	return true
}

// Print writes each example.
func (r *Remarks) Print(w io.Writer) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, key := range slices.Sorted(maps.Keys(r.examples)) {
		e, others := r.examples[key], ""
		if e.runs > 1 {
			others = fmt.Sprintf(" (one of %s such runs)", words.Count(e.runs))
		}
		if e.text != "" {
			fmt.Fprintf(w, "%s%s: %s\n", e.record.Settings, others, e.text)
		}
	}
}
