package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

// court judges each file in a process of its own, so that whatever a script does to that process fails only its file.
type court struct {
	Rules  grade.Rules
	Limits run.Limits
	// Graph is the lecturer's own, packed.
	Graph   []byte
	Source  string
	timeout time.Duration
}

// exitOutOfMemory ends a judge that passed its cap.
const exitOutOfMemory = 3

// admit checks the rules, and takes the graph that they are on.
func (c *court) admit(own *graph.Own) (goals []grade.Goal, err error) {
	if own != nil {
		c.Graph = linkgraph.Pack(own)
	}
	return c.Rules.Check(own, c.Limits)
}

// judge returns an error only where the fault is not the file's.
func (c court) judge(ctx context.Context, file string) (gradeRow, error) {
	failed := func(cause error) (gradeRow, error) { return gradeRow{file, grade.Failed(cause, "")}, ctx.Err() }
	program, err := os.Executable()
	if err != nil {
		return gradeRow{}, err
	}
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return failed(errors.New("it is not a plain file"))
	}
	if c.Source, err = readScript(file, nil); err != nil {
		return failed(err)
	}
	request, err := json.Marshal(c)
	if err != nil {
		return gradeRow{}, err
	}
	timed, cancel := context.WithTimeout(ctx, c.timeout)
	defer cancel()
	child := exec.CommandContext(timed, program, "judge")
	child.Stdin = bytes.NewReader(request)
	answer, err := child.Output()
	exit, hasRun := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		row := gradeRow{File: file}
		return row, json.Unmarshal(answer, &row.Verdict)
	case timed.Err() != nil:
		return failed(fmt.Errorf("out of time: its runs took longer than the cap of %s", c.timeout))
	case !hasRun:
		return gradeRow{}, err
	case exit.ExitCode() == exitOutOfMemory:
		return failed(fmt.Errorf("out of memory: it took more than the cap of %s", words.Bytes(c.Limits.Memory)))
	}
	complaint, _, _ := strings.Cut(string(exit.Stderr), "\n")
	return failed(fmt.Errorf("it ended the interpreter (%w): %s", exit, complaint))
}

// newJudgeCommand is the other side: a court comes on standard input, and a verdict goes out.
func newJudgeCommand() *cobra.Command {
	return &cobra.Command{Use: "judge", Hidden: true, RunE: func(cmd *cobra.Command, _ []string) error {
		var c court
		err := json.NewDecoder(cmd.InOrStdin()).Decode(&c)
		var own *graph.Own
		if err == nil && c.Graph != nil {
			own, err = linkgraph.Unpack(c.Graph, setting.MostNodes)
		}
		if err != nil {
			return err
		}
		go exitAbove(c.Limits.Memory)
		verdict, err := c.Rules.Judge(cmd.Context(), c.Source, own, c.Limits, nil)
		if err != nil {
			return err
		}
		return json.NewEncoder(cmd.OutOrStdout()).Encode(verdict)
	}}
}

// exitAbove watches the live heap, which works on every system. No one operation of a script makes much memory, so it is in time.
func exitAbove(limit float64) {
	holdMemory(limit)
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for range time.Tick(5 * time.Millisecond) {
		if metrics.Read(live); float64(live[0].Value.Uint64()) > limit {
			os.Exit(exitOutOfMemory)
		}
	}
}
