package autograder

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// This file grades one script in a child process, within limits on time and memory.

// Request is the request that a child process receives as JSON: one script, and how to grade it.
type Request struct {
	Rules  grade.Rules
	Limits run.Limits
	// PackedGraph is the lecturer's graph in the format of links, or nil if graphs are generated.
	PackedGraph []byte
	Source      string
	Timeout     time.Duration
}

// ChildCommand is the command-line argument that starts a child process. The program must answer it by calling
// ServeChild.
const ChildCommand = "judge"

// exitOutOfMemory is the exit code of a child process that passed its memory limit.
const exitOutOfMemory = 3

// gradeFile grades the script in a file. A file that cannot be read gets a failing verdict, not an error.
func (c Request) gradeFile(ctx context.Context, file string) (grade.Verdict, error) {
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return grade.Failed(errors.New("it is not a plain file"), ""), nil
	}
	source, err := ReadScriptFile(file)
	if err != nil {
		return grade.Failed(err, ""), nil
	}
	return c.gradeScript(ctx, source)
}

// gradeScript grades a script in a child process. Whatever the script does wrong, including a timeout or a crash,
// gives a failing verdict. An error means that grading itself failed or was cancelled.
func (c Request) gradeScript(ctx context.Context, source string) (verdict grade.Verdict, err error) {
	failed := func(cause error) (grade.Verdict, error) { return grade.Failed(cause, ""), ctx.Err() }
	program, err := os.Executable()
	if err != nil {
		return verdict, err
	}
	c.Source = source
	request, err := json.Marshal(c)
	if err != nil {
		return verdict, err
	}
	timed, cancel := context.WithTimeout(ctx, c.Timeout)
	defer cancel()
	child := exec.CommandContext(timed, program, ChildCommand)
	child.Stdin = bytes.NewReader(request)
	answer, err := child.Output()
	exit, hasRun := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		err = json.Unmarshal(answer, &verdict)
		return verdict, err
	case timed.Err() != nil:
		return failed(fmt.Errorf("out of time: its runs took longer than the cap of %s", c.Timeout))
	case !hasRun:
		return verdict, err
	case exit.ExitCode() == exitOutOfMemory:
		return failed(fmt.Errorf("out of memory: it took more than the cap of %s", words.Bytes(c.Limits.Memory)))
	}
	firstLine, _, _ := strings.Cut(string(exit.Stderr), "\n")
	return failed(fmt.Errorf("it ended the interpreter (%w): %s", exit, firstLine))
}

// ServeChild is the main function of a child process. It reads a Request, and writes the verdict as JSON. unpack
// decodes Request.PackedGraph.
func ServeChild(
	ctx context.Context,
	in io.Reader,
	out io.Writer,
	unpack func([]byte, int) (*graph.UserGraph, error),
) error {
	var c Request
	err := json.NewDecoder(in).Decode(&c)
	var own *graph.UserGraph
	if err == nil && c.PackedGraph != nil {
		own, err = unpack(c.PackedGraph, setting.MaxNodes)
	}
	if err != nil {
		return err
	}
	go exitAbove(c.Limits.Memory)
	verdict, err := c.Rules.Grade(ctx, c.Source, own, c.Limits, nil)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(verdict)
}

// exitAbove ends the process once the live heap passes the limit. Polling works on every operating system, and
// is quick enough because no single operation of a script allocates much.
func exitAbove(limit float64) {
	sweep.LimitHeap(limit)
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for range time.Tick(5 * time.Millisecond) {
		metrics.Read(live)
		if float64(live[0].Value.Uint64()) > limit {
			os.Exit(exitOutOfMemory)
		}
	}
}
