// Package interrupt lets a command end at Ctrl-C while it does work that takes no context.
package interrupt

import "context"

// Await runs work that cannot be cancelled, and returns early if ctx ends. The work is then abandoned, since
// the process is about to exit.
func Await[Result any](ctx context.Context, work func() (Result, error)) (Result, error) {
	var result, none Result
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
