package sweep

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// Terminal returns w if someone is watching it, and nil otherwise.
func Terminal(w io.Writer) io.Writer {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return w
	}
	return nil
}

// progress is a bar with the time left. Runs weigh by their nodes, so that the
// estimate allows for the large ones still to come. A bar that cannot be drawn is
// no reason to stop a sweep, so its errors are dropped.
type progress struct {
	mutex          sync.Mutex
	bar            *progressbar.ProgressBar
	runs, finished int
	// undrawn counts the nodes of the runs that finished since the last drawing.
	undrawn int
	shown   bool
}

func newProgress(screen io.Writer, plan Plan) *progress {
	var nodes int64
	for i := range plan.Len() {
		nodes += int64(plan.Job(i).Params.N)
	}
	return &progress{runs: plan.Len(), bar: progressbar.NewOptions64(nodes, progressbar.OptionSetWriter(screen),
		progressbar.OptionSetWidth(30), progressbar.OptionSetPredictTime(true), progressbar.OptionClearOnFinish())}
}

// show draws the bar a few times a second, however fast runs end, until stop is called.
func (p *progress) show() (stop func()) {
	p.draw()
	ticker, stopped := time.NewTicker(200*time.Millisecond), make(chan struct{})
	go func() {
		for {
			select {
			case <-ticker.C:
				p.draw()
			case <-stopped:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		stopped <- struct{}{}
		p.erase()
	}
}

func (p *progress) count(nodes int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.finished++
	p.undrawn += nodes
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.undrawn > 0 {
		_ = p.bar.Add(p.undrawn)
	}
	p.bar.Describe(fmt.Sprintf("%d/%d runs", p.finished, p.runs))
	p.undrawn, p.shown = 0, true
}

func (p *progress) erase() {
	if p.shown {
		_ = p.bar.Clear()
		p.shown = false
	}
}

// beside makes write take the bar off the screen first, since records may go there too.
func (p *progress) beside(write func(run.Record) error) func(run.Record) error {
	return func(record run.Record) error {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.erase()
		return write(record)
	}
}
