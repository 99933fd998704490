package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// levels returns how much each slot knows in each frame, and the mean share by step.
func (r *Run) levels() (levels []film.Level, known []float64) {
	if r.Algorithm.Task != protocol.Gossip {
		return r.levelsOfOne()
	}
	messages, slots := r.followed(), len(r.drawn)
	counts := make([]uint16, r.frames()*slots)
	for block := range slices.Chunk(messages, knowledge.Block) {
		r.History.Watch(block, r.steps, func(step int, rows []knowledge.Row) {
			if r.isNewFrame(step) {
				frame := counts[int(r.frame[step])*slots:]
				for slot, v := range r.drawn {
					frame[slot] += uint16(rows[v].Count())
				}
			}
		})
	}

	// A node knows its own message for certain. Only the others' are sampled, and
	// where all are followed this estimate is the exact count.
	healthy := float64(len(r.Failures.HealthyNodes()))
	isFollowed := make([]bool, slots)
	for _, message := range messages {
		isFollowed[r.slots[message]] = true
	}
	estimate := func(slot int, count uint16) float64 {
		own, seen, others := 0.0, float64(count), float64(len(messages))
		if r.Failures.Healthy(r.drawn[slot]) {
			own = 1
		}
		if isFollowed[slot] {
			seen, others = seen-1, others-1
		}
		return own + seen*(healthy-own)/max(1, others)
	}

	levels = make([]film.Level, len(counts))
	means := make([]float64, r.frames())
	// Most slots repeat the frame before, which spares the logarithm.
	for frame := range means {
		sum, nodes := 0.0, 0.0
		for slot, v := range r.drawn {
			i := frame*slots + slot
			count := estimate(slot, counts[i])
			if frame > 0 && counts[i] == counts[i-slots] {
				levels[i] = levels[i-slots]
			} else {
				levels[i] = level(count, healthy)
			}
			if r.Failures.Healthy(v) {
				sum, nodes = sum+count, nodes+1
			}
		}
		if means[frame] = 1; nodes > 0 {
			means[frame] = sum / nodes / healthy
		}
	}
	for _, frame := range r.frame[:r.steps+1] {
		known = append(known, means[frame])
	}
	return levels, known
}

// levelsOfOne is for tasks about one thing, which a node either has or has not.
func (r *Run) levelsOfOne() (levels []film.Level, known []float64) {
	spread, healthy := r.oneThing, r.Failures.HealthyNodes()
	known = make([]float64, r.steps+1)
	for _, v := range healthy {
		if step := spread.Step[v]; step != knowledge.Unreached {
			known[step]++
		}
	}
	informed := 0.0
	for step := range known {
		informed += known[step]
		known[step] = informed / float64(max(1, len(healthy)))
		if !r.isNewFrame(step) {
			continue
		}
		for _, v := range r.drawn {
			var level film.Level
			if heard := spread.Step[v]; heard != knowledge.Unreached && int(heard) <= step {
				level = film.Full
			}
			levels = append(levels, level)
		}
	}
	return levels, known
}

// level puts a count out of a total on the log scale.
func level(count, total float64) film.Level {
	if count >= total {
		return film.Full
	}
	return film.Level(float64(film.Full-1) * math.Log(max(1, count)) / math.Log(max(2, total)))
}

// followed lists the messages that colour the nodes: those of all healthy nodes,
// or a block of them spread evenly over the sample.
func (r *Run) followed() []int32 {
	healthy := slices.DeleteFunc(slices.Clone(r.drawn), func(v int32) bool { return !r.Failures.Healthy(v) })
	if !r.sampled() || len(healthy) <= knowledge.Block {
		return healthy
	}
	messages := make([]int32, knowledge.Block)
	for i := range messages {
		messages[i] = healthy[i*len(healthy)/len(messages)]
	}
	return messages
}
