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

// Terminal returns w if it is a terminal, and nil otherwise.
func Terminal(w io.Writer) io.Writer {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return w
	}
	return nil
}

// progress is a progress bar with the time left. Each run is weighted by its nodes, so that the estimate
// allows for large runs still to come. Errors in drawing are ignored, since they are no reason to stop a
// sweep.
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

// Every calls tick once a period, on another goroutine. After stop returns, no call is under way or to come.
func Every(period time.Duration, tick func()) (stop func()) {
	ticker, stopped := time.NewTicker(period), make(chan struct{})
	go func() {
		for {
			select {
			case <-ticker.C:
				tick()
			case <-stopped:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		stopped <- struct{}{}
	}
}

// show draws the bar a few times a second, however fast runs end, until stop is called.
func (p *progress) show() (stop func()) {
	p.draw()
	stopDrawing := Every(200*time.Millisecond, p.draw)
	return func() {
		stopDrawing()
		p.erase()
	}
}

// count adds a finished run of that many nodes.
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

// erasingBefore wraps write so that it erases the bar first, since records may go to the same screen.
func (p *progress) erasingBefore(write func(run.Record) error) func(run.Record) error {
	return func(record run.Record) error {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.erase()
		return write(record)
	}
}
