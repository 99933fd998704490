package run

import (
	"errors"
	"fmt"
	"sort"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Limits bound one run.
type Limits struct {
	// Members replaces Nodes as the limit on n in a task that keeps state for every pair of nodes.
	Nodes, Members int
	// Edges bounds the edges that are generated; the complete graph needs none.
	Edges float64
	// Memory is in bytes.
	Memory float64
}

// The stated limits. Edges stay below 2³⁰, so that stubs can be counted in 32 bits.
var (
	Native  = Limits{Nodes: setting.MaxNodes, Members: 5000, Edges: 1e9, Memory: 8e9}
	Browser = Limits{Nodes: 1_000_000, Members: 1000, Edges: 2.5e8, Memory: 1e9}
)

var (
	// ErrMemory is wrapped by the error of a run that exceeds the memory limit, before or after its start.
	ErrMemory = errors.New("the run passes the memory limit")
	// ErrShareExceeded ends a run that needs more than Within gave it.
	ErrShareExceeded = errors.New("the run outgrew its share of the memory")
)

// memoryRefusal is a refusal that is also ErrMemory.
type memoryRefusal struct{ error }

func (m memoryRefusal) Unwrap() []error { return []error{m.error, ErrMemory} }

// WithMemoryShare returns a copy of the job that may use only share bytes, so that other jobs can use the rest. Threads
// after the first need memory beyond that.
func (j *Job) WithMemoryShare(share float64) *Job {
	held := *j
	held.memoryShare = min(share, j.limits.Memory)
	return &held
}

const (
	bytesPerCall = 8
	bytesPerStep = 600
	// bytesPerGroup covers the rest of what a step's calls of one flow need. In a long run on few nodes, that is much.
	bytesPerGroup = 100
	// bytesPerNode covers a protocol's state and the search's tables.
	bytesPerNode = 120
)

// threadBytes is what each thread needs to follow a block of messages.
func (j *Job) threadBytes() float64 {
	return float64(j.Params.N) * (2*64 + 17 + 65*j.plan.CellsPerNode)
}

// fixedBytes is what the run needs on one thread, apart from its calls.
func (j *Job) fixedBytes() float64 {
	_, graphBytes := j.Graph.Cost()
	return graphBytes + float64(j.Params.N)*bytesPerNode + j.threadBytes() + j.scriptBytes() + j.plan.StateBytes
}

// scriptBytes covers each node's state, two bits for each node and message, and neighbour lists.
func (j *Job) scriptBytes() float64 {
	if !j.Config.IsScripted() {
		return 0
	}
	n := float64(j.Params.N)
	bytes := n*1000 + n*n/4
	if edges, _ := j.Graph.Cost(); j.Graph.IsStreamed() {
		bytes += 8 * edges
	}
	return bytes
}

// Memory estimates the bytes that the run needs on one thread.
func (j *Job) Memory() float64 {
	n, steps := float64(j.Params.N), float64(min(j.plan.Steps, j.maxSteps))
	perNode := min(
		j.plan.CallsPerNode/(1-min(0.9, j.failures.Loss)),
		float64(max(3, j.Algorithm.MaxCalls(j.Params))*j.maxSteps),
	)
	if j.plan.HasFixedLength {
		perNode = j.plan.CallsPerNode * steps / float64(j.plan.Steps)
	}
	return j.fixedBytes() + n*perNode*bytesPerCall + steps*bytesPerStep
}

// MemoryOn estimates the bytes that the run needs when it is offered that many threads.
func (j *Job) MemoryOn(threads int) float64 {
	return j.Memory() + float64(j.threads(threads)-1)*j.threadBytes()
}

// maxThreads bounds the threads of one run. Each needs its own rows, and they all compete for memory
// bandwidth. This keeps n = 100,000 within 250 MB on any number of cores.
const maxThreads = 8

// threads returns how many of the wanted threads the run may use.
func (j *Job) threads(wanted int) int {
	return max(1, min(wanted, maxThreads, int((j.limits.Memory-j.Memory())/j.threadBytes())))
}

// exceededLimit describes the limit that the run would exceed, or returns "" if there is none.
func (j *Job) exceededLimit(limits Limits) string {
	edges, _ := j.Graph.Cost()
	switch {
	case j.Algorithm.Task.KeepsPairs && j.Params.N > limits.Members:
		return fmt.Sprintf("%s nodes are more than the limit of %s for the task %s",
			words.Count(j.Params.N), words.Count(limits.Members), j.Algorithm.Task.Name)
	case j.Config.IsScripted() && j.Params.N > protocol.MaxScriptNodes:
		return fmt.Sprintf(
			"%s nodes are more than a script's limit of %s",
			words.Count(j.Params.N),
			words.Count(protocol.MaxScriptNodes),
		)
	case j.Params.N > limits.Nodes:
		return fmt.Sprintf("%s nodes are more than the limit of %s", words.Count(j.Params.N), words.Count(limits.Nodes))
	case edges > limits.Edges:
		return fmt.Sprintf(
			"the graph would have about %s edges, and the limit is %s",
			words.Count(edges),
			words.Count(limits.Edges),
		)
	case j.Memory() > limits.Memory:
		return fmt.Sprintf(
			"the run would need about %s of memory, and the limit is %s",
			words.Bytes(j.Memory()),
			words.Bytes(limits.Memory),
		)
	}
	return ""
}

func (j *Job) checkLimits() error {
	if steps := min(j.plan.Steps, j.maxSteps); steps > setting.StepLimit {
		return setting.Refuse(
			setting.MaxSteps,
			"these constants plan %s steps, and the limit is %s; lower them, or set max-steps",
			words.Count(steps),
			words.Count(setting.StepLimit),
		)
	}
	excess := j.exceededLimit(j.limits)
	if excess == "" {
		return nil
	}
	anyMemory := j.limits
	anyMemory.Memory = j.Memory()
	if j.exceededLimit(anyMemory) == "" {
		return memoryRefusal{j.refuseSize(excess)}
	}
	return j.refuseSize(excess)
}

// refuseSize returns the error for a run that is too large, with the largest n that would fit.
func (j *Job) refuseSize(excess string) error {
	if j.Graph.Model == graph.File {
		return setting.Refuse(setting.Graph, "%s; use a smaller graph or fewer steps", excess)
	}
	// Even sizes suit every regular degree.
	fits := 2 * sort.Search(j.Params.N/2, func(i int) bool {
		smaller, err := resolve(j.Config, nil, 2*(i+1))
		return err != nil || smaller.exceededLimit(j.limits) != ""
	})
	if fits == 0 {
		return setting.Refuse(setting.N, "%s; use a lower degree or fewer steps", excess)
	}
	return setting.Refuse(setting.N, "%s; with these settings n up to %s would fit", excess, words.Count(fits))
}

// CheckTogether refuses jobs that would not fit in memory at the same time.
func CheckTogether(jobs []*Job, memory float64) error {
	total := 0.0
	for i, job := range jobs {
		total += job.Memory()
		if total > memory {
			return setting.Refuse(
				setting.N,
				"these %d runs together would pass the memory limit of %s; the first %d would fit, or a lower n",
				len(jobs),
				words.Bytes(memory),
				i,
			)
		}
	}
	return nil
}
