package run

// A transcript is a run on a few nodes, written out step by step so that a person can check the algorithm.
// Each is a file in testdata/transcripts, with the input above a line of four dashes and the run below it:
//
//	# Any lines of comment.
//	algorithm=push-pull&n=5
//	The source of the script, if the algorithm is script.
//	----
//
// To add one, write such an input and run the tests with -update.

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

const (
	transcriptFolder = "testdata/transcripts"
	endOfInput       = "\n----\n"
	howToUpdate      = "go test ./internal/sim/run -update"
)

func TestTranscriptsEqualTheStoredFiles(t *testing.T) {
	inputs, stored := map[string]string{}, map[string]string{}
	for _, algorithm := range protocol.All {
		inputs[algorithm.Name] = defaultInput(algorithm)
	}
	paths, err := filepath.Glob(transcriptFolder + "/*.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		stored[name] = string(data)
		inputs[name], _, _ = strings.Cut(stored[name], endOfInput)
	}

	for name, input := range inputs {
		t.Run(name, func(t *testing.T) {
			path, got := transcriptFolder+"/"+name+".txt", input+endOfInput+transcribe(t, input)
			switch {
			case *update:
				if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			case stored[name] == "":
				t.Errorf("the algorithm %s has no transcript; create %s with: %s", name, path, howToUpdate)
			case got != stored[name]:
				t.Errorf("%s differs at %s\nTo see the whole change in git diff, run: %s",
					path, firstDifference(got, stored[name]), howToUpdate)
			}
		})
	}
}

// defaultInput is the input of an algorithm that has no transcript yet.
func defaultInput(algorithm *protocol.Algorithm) string {
	query := "algorithm=" + algorithm.Name + "&n=6"
	if slices.Contains(algorithm.Options, protocol.Duration) {
		query += "&duration=12"
	}
	return query
}

func firstDifference(got, want string) string {
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	i := 0
	for i < min(len(gotLines), len(wantLines))-1 && gotLines[i] == wantLines[i] {
		i++
	}
	return fmt.Sprintf("line %d:\n got %q\nwant %q", i+1, gotLines[i], wantLines[i])
}

func parseInput(t *testing.T, input string) *Job {
	for strings.HasPrefix(input, "#") {
		_, input, _ = strings.Cut(input, "\n")
	}
	query, source, _ := strings.Cut(input, "\n")
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	if config.IsScripted() {
		config.SetScript(script.Compile(source))
	}
	job, err := NewJob(config, nil, Native)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// transcript writes out one finished run.
type transcript struct {
	strings.Builder
	run    *Run
	record Record
	// states has each node's protocol state in words, at the start and after each step.
	states [][]string
}

// transcribe makes the run that an input describes, and returns its transcript.
func transcribe(t *testing.T, input string) string {
	job, out := parseInput(t, input), &transcript{}
	out.run = job.Start(t.Context(), 1, func(net *protocol.Network, _ []*calls.Step) {
		states := make([]string, net.N)
		for v := range states {
			states[v] = describeState(job.Algorithm, net, int32(v))
		}
		out.states = append(out.states, states)
	})
	var err error
	if out.record, err = out.run.Finish(knowledge.Effort{}); err != nil {
		t.Fatal(err)
	}

	out.printf("%s (%s)", job.Algorithm.Title, job.Algorithm.Task.Words.Title)
	out.printf("After each step, only the nodes that changed are listed.")
	out.writeGraph()
	out.printf("\nstart")
	out.writeNodes(0)
	for step := 1; step <= out.record.Steps; step++ {
		out.writeStep(step)
	}
	out.writeResult()
	return out.String()
}

func (tr *transcript) printf(format string, args ...any) { fmt.Fprintf(tr, format+"\n", args...) }

func (tr *transcript) writeGraph() {
	n := tr.record.N
	if tr.record.Degree == float64(n-1) {
		tr.printf("All %d nodes are neighbours.", n)
		return
	}
	var edges []string
	for v, later := range tr.run.Nodes.Rows {
		for _, u := range slices.Sorted(slices.Values(later)) {
			edges = append(edges, fmt.Sprint(v, "-", u))
		}
	}
	tr.printf("The edges are %s.", strings.Join(edges, " "))
}

func (tr *transcript) writeStep(number int) {
	step := tr.run.Steps[number-1]
	tr.printf("\nstep %d, phase %s: %s", number, step.Stage.Phase, step.Stage.Label)
	made := slices.SortedStableFunc(step.All, func(a, b calls.Call) int { return cmp.Compare(a.Caller, b.Caller) })
	for _, call := range made {
		tr.printf("  %d calls %d: %s", call.Caller, call.Callee, tr.describeCall(number, call))
	}
	if len(made) == 0 {
		tr.printf("  no calls")
	}
	tr.writeNodes(number)
}

// describeCall says what a call carried in each direction, or why it carried nothing.
func (tr *transcript) describeCall(step int, call calls.Call) string {
	failures := tr.run.Failures
	switch {
	case call.Flow == calls.Push:
		return "pushes " + tr.describePacket(step, call.Caller, call.Walk)
	case call.Flow == calls.Pull:
		return "pulls " + tr.describePacket(step, call.Callee, call.Walk)
	case call.Flow == calls.Both:
		return "pushes " + tr.describePacket(step, call.Caller, call.Walk) +
			", pulls " + tr.describePacket(step, call.Callee, call.Walk)
	case !failures.Alive(call.Callee, step):
		return "LOST, the callee has failed"
	case failures.Severs(step, call.Caller, call.Callee):
		return "LOST at the cut"
	case failures.Loses(step, call.Caller, call.Callee), tr.run.Algorithm.Task == task.Membership:
		return "LOST by chance" // a membership call always has something to carry
	}
	return "nothing is sent"
}

func (tr *transcript) describePacket(number int, sender, walk int32) string {
	switch step := tr.run.Steps[number-1]; {
	case step.Payload == calls.Token:
		return cmp.Or(step.Stage.Signal, "a signal")
	case tr.run.Algorithm.Task == task.Broadcast:
		return "the message"
	case tr.run.Algorithm.Task == task.Average:
		return "half of its sum and weight"
	}
	history := tr.run.History
	packet := knowledge.Place{Cell: history.PacketCell(number, sender, walk), Step: number - 1}
	var messages []int32
	for message, isHeld := range history.HeldAt([]knowledge.Place{packet}) {
		if isHeld {
			messages = append(messages, int32(message))
		}
	}
	if walk >= 0 {
		return fmt.Sprintf("walk %d with %s", walk, nodeList(messages))
	}
	return nodeList(messages)
}

// writeNodes lists the nodes that changed in a step, or all nodes for step 0.
func (tr *transcript) writeNodes(step int) {
	for v := range int32(tr.record.N) {
		if text := tr.describeNode(v, step); step == 0 || text != tr.describeNode(v, step-1) {
			tr.printf("    node %d: %s", v, text)
		}
	}
}

func (tr *transcript) describeNode(v int32, step int) string {
	if !tr.run.Failures.Alive(v, step) {
		return "FAILED"
	}
	var parts []string
	if progress := tr.run.Algorithm.Task.Progress; progress != nil {
		parts = append(parts, progress(tr.run.ForTask(), tr.record.Steps).Describe(v, step, nodeList))
	}
	if step < len(tr.states) && tr.states[step][v] != "" {
		parts = append(parts, tr.states[step][v])
	}
	return strings.Join(parts, " | ")
}

// describeState returns what a node believes, its roles and the protocol's own facts about it, as they stand.
func describeState(algorithm *protocol.Algorithm, net *protocol.Network, v int32) string {
	var parts []string
	if beliefs := net.Beliefs; beliefs != nil {
		held := map[membership.State][]int32{}
		for subject, state := range beliefs.Row(v) {
			held[state] = append(held[state], int32(subject))
		}
		for _, state := range slices.Sorted(maps.Keys(held)) {
			parts = append(parts, state.String()+" "+nodeList(held[state]))
		}
	}
	for _, role := range algorithm.Roles {
		if net.Marks(v)&role.Mark != 0 {
			parts = append(parts, "["+role.Name+"]")
		}
	}
	for _, fact := range net.Facts(v) {
		if len(fact.Nodes) > 0 {
			fact.Text += nodeList(fact.Nodes)
		}
		parts = append(parts, fact.Name+": "+fact.Text)
	}
	return strings.Join(parts, "; ")
}

func (tr *transcript) writeResult() {
	record := tr.record
	tr.printf("\nresult: %s", tr.run.Algorithm.Task.Outcome(record.Result, record.Steps))
	tr.printf("  complete %t, stopped %s, calls %d, packets %d, lost messages %d",
		record.Complete, record.Stopped, record.Calls, record.Packets, record.Lost)
	optional := record.Optional()
	for _, name := range slices.Sorted(maps.Keys(optional)) {
		tr.printf("  %s %.4g", name, optional[name])
	}
	for _, remark := range tr.run.Remarks(record) {
		tr.printf("  %s", remark.Text())
	}
}

// nodeList spells nodes, or the messages that started at them, as in {0 2 3}.
func nodeList(nodes []int32) string { return "{" + strings.Trim(fmt.Sprint(nodes), "[]") + "}" }
