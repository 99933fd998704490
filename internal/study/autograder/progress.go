package autograder

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// gradeAll grades the cases concurrently while it shows progress, and returns their rows in order.
func gradeAll[Case any, Row reportRow](
	ctx context.Context, s Session, cases []Case, gradeOne func(context.Context, Case) (Row, error),
) ([]Row, error) {
	rows, p := make([]Row, len(cases)), &progress{total: len(cases)}
	stop := p.show(s.Log, s.Terminal)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(s.Workers)
	for i, one := range cases {
		group.Go(func() (err error) {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			rows[i], err = gradeOne(ctx, one)
			p.done.Add(1)
			return err
		})
	}
	err := group.Wait()
	stop()
	warnOfMixedTasks(s.Log, rows)
	return rows, err
}

// progress counts the graded cases.
type progress struct {
	total int
	done  atomic.Int64
}

// describe describes the progress, with an estimate of the time left.
func (p *progress) describe(elapsed time.Duration) string {
	done := p.done.Load()
	text := fmt.Sprintf("Judging: %d of %d done", done, p.total)
	if done > 0 {
		left := elapsed / time.Duration(done) * time.Duration(int64(p.total)-done)
		text += ", about " + left.Round(time.Second).String() + " left"
	}
	return text + "."
}

// show reports progress until stop is called. It keeps rewriting one line on a terminal, or if terminal is nil
// adds a line to log every few seconds.
func (p *progress) show(log, terminal io.Writer) (stop func()) {
	const blank = "\r%60s\r"
	period, draw := 5*time.Second, func(text string) { fmt.Fprintln(log, text) }
	if terminal != nil {
		period, draw = time.Second/4, func(text string) { fmt.Fprintf(terminal, blank+"%s", "", text) }
	}
	start := time.Now()
	stopDrawing := sweep.Every(period, func() { draw(p.describe(time.Since(start))) })
	return func() {
		stopDrawing()
		if terminal != nil {
			draw("")
		}
	}
}
