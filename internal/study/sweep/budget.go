package sweep

import "github.com/gossiplab/gossiplab/internal/sim/run"

// budget shares threads and memory among the runs under way.
//
// How long a run will be is not always known, so each is held to the memory it is
// granted. One that outgrows it starts again with twice as much.
type budget struct {
	threads int
	memory  float64
	// runs counts those of the whole plan.
	runs    int
	running int
	used    float64
	// learned has what to grant the combinations that outgrew a grant.
	learned map[string]float64
}

// grant is what one run may use.
type grant struct {
	threads int
	// memory includes forThreads, which the threads after the first need.
	memory, forThreads float64
	// need is how much of memory the run is expected to use.
	need float64
}

// admit reserves room for a job, the first of left that have not started, or reports
// that it has to wait.
//
// Separate runs use cores best, so a run gets more than one thread only where too few
// runs are left, or fit in memory, to fill them. The last gets them all, and takes
// over the cores as the others end.
func (b *budget) admit(job *run.Job, left int) (grant, bool) {
	free, need := b.memory-b.used, job.Memory()
	if len(b.learned) > 0 {
		need = max(need, b.learned[combination(job.Config)])
	}
	// A byte's grace keeps rounding from shutting out the last of equal shares.
	if b.running > 0 && need > free+1 {
		return grant{}, false
	}
	fit := max(1, int(min(float64(min(b.runs, b.threads)), b.memory/need)))
	abreast := min(left, fit)
	forThreads := func(threads int) float64 { return job.MemoryOn(threads) - job.Memory() }
	threads := (b.threads + abreast - 1) / abreast
	for threads > 1 && need+forThreads(threads) > min(free, b.memory/float64(abreast)) {
		threads--
	}
	g := grant{threads: threads, forThreads: forThreads(threads), need: need + forThreads(threads)}
	g.memory = max(g.need, min(free, b.memory/float64(fit)))
	b.running++
	b.used += g.memory
	return g, true
}

func (b *budget) release(g grant) {
	b.used -= g.memory
	if b.running--; b.running == 0 {
		b.used = 0
	}
}

// outgrown notes that a grant was too small, also for the job's other seeds.
func (b *budget) outgrown(job *run.Job, g grant) {
	name := combination(job.Config)
	b.learned[name] = max(b.learned[name], min(b.memory, 2*g.memory))
}
