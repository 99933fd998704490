package sweep

import "github.com/gossiplab/gossiplab/internal/sim/run"

// budget shares threads and memory among the runs under way.
type budget struct {
	threads int
	memory  float64
	running int
	used    float64
}

// admit reserves room for a job, the first of left that have not started. It grants
// no threads if the job has to wait.
//
// Separate runs use cores best, so a run gets more than one thread only where too few
// runs are left, or fit in memory, to fill them. The last gets them all, and takes
// over the cores as the others end.
func (b *budget) admit(job *run.Job, left int) (threads int, memory float64) {
	free := b.memory - b.used
	if b.running > 0 && job.Memory() > free {
		return 0, 0
	}
	abreast := max(1, int(min(float64(min(left, b.threads)), b.memory/job.Memory())))
	threads = (b.threads + abreast - 1) / abreast
	for threads > 1 && job.MemoryOn(threads) > min(free, b.memory/float64(abreast)) {
		threads--
	}
	memory = job.MemoryOn(threads)
	b.running++
	b.used += memory
	return threads, memory
}

func (b *budget) release(memory float64) {
	b.running--
	b.used -= memory
}
