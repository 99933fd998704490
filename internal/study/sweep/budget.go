package sweep

import "github.com/gossiplab/gossiplab/internal/sim/run"

// budget shares threads and memory among the runs under way. A run's length is not always known in advance, so
// each run is limited to the memory that it is granted. A run that outgrows its grant starts again with twice
// as much.
type budget struct {
	threads int
	memory  float64
	// runs counts the runs of the whole plan.
	runs    int
	running int
	used    float64
	// learned holds the memory to grant to each combination of settings that has outgrown a grant.
	learned map[string]float64
}

// grant is the threads and the memory that one run may use.
type grant struct {
	threads int
	// memory includes threadMemory, which is what the threads after the first need.
	memory, threadMemory float64
	// need is how much of memory the run is expected to use.
	need float64
}

// admit reserves threads and memory for a job, or returns false if the job must wait. left counts the jobs
// that have not started, including this one. Separate runs use cores best, so a run gets several threads only
// if too few runs are left, or fit in memory, to fill the cores. The last run gets all threads, and takes over
// the cores as other runs end.
func (b *budget) admit(job *run.Job, left int) (grant, bool) {
	free, need := b.memory-b.used, job.Memory()
	if len(b.learned) > 0 {
		need = max(need, b.learned[combination(job.Config)])
	}
	// The extra byte keeps a rounding error from shutting out the last of several equal grants.
	if b.running > 0 && need > free+1 {
		return grant{}, false
	}
	fit := max(1, int(min(float64(min(b.runs, b.threads)), b.memory/need)))
	concurrent := min(left, fit)
	threadMemory := func(threads int) float64 { return job.MemoryOn(threads) - job.Memory() }
	threads := (b.threads + concurrent - 1) / concurrent
	for threads > 1 && need+threadMemory(threads) > min(free, b.memory/float64(concurrent)) {
		threads--
	}
	g := grant{threads: threads, threadMemory: threadMemory(threads), need: need + threadMemory(threads)}
	g.memory = max(g.need, min(free, b.memory/float64(fit)))
	b.running++
	b.used += g.memory
	return g, true
}

func (b *budget) release(g grant) {
	b.used -= g.memory
	b.running--
	if b.running == 0 {
		b.used = 0 // drops accumulated rounding errors
	}
}

// outgrown records that a grant was too small, so that the job and its other seeds get twice as much.
func (b *budget) outgrown(job *run.Job, g grant) {
	name := combination(job.Config)
	b.learned[name] = max(b.learned[name], min(b.memory, 2*g.memory))
}
