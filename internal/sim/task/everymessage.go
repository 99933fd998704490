package task

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// everyMessage is the progress of gossip: how many of the healthy nodes' messages a node holds.
type everyMessage struct {
	*Run
	steps int
}

func (p *everyMessage) Survey(sample Sample) Survey {
	messages := p.Thinned(sample.Nodes)
	counts := make([][]uint16, p.steps+1)
	for step, cells := range sample.Cells {
		counts[step] = make([]uint16, len(cells))
	}
	for block := range slices.Chunk(messages, knowledge.Block) {
		p.History.Watch(block, p.steps, func(step int, rows []knowledge.Row) {
			for i, cell := range sample.Cells[step] {
				counts[step][i] += uint16(rows[cell].Count())
			}
		})
	}

	// A node knows its own message for certain. Only the others' are sampled, and
	// where all are followed this estimate is the exact count.
	healthy, isFollowed := float64(len(p.Failures.HealthyNodes())), make([]bool, p.N)
	for _, message := range messages {
		isFollowed[message] = true
	}
	estimate := func(v int32, count uint16) float64 {
		own, seen, others := 0.0, float64(count), float64(len(messages))
		if p.Failures.Healthy(v) {
			own = 1
		}
		if isFollowed[v] {
			seen, others = seen-1, others-1
		}
		return own + seen*(healthy-own)/max(1, others)
	}

	var survey Survey
	if len(sample.Nodes) < p.N {
		survey.Followed = messages
	}
	mean := 1.0
	for step, cells := range sample.Cells {
		levels, sum, nodes := make([]Level, len(cells)), 0.0, 0.0
		for i, v := range cells {
			count := estimate(v, counts[step][i])
			if levels[i] = LevelOf(count, healthy); p.Failures.Healthy(v) {
				sum, nodes = sum+count, nodes+1
			}
		}
		if nodes > 0 {
			mean = sum / nodes / healthy
		}
		survey.Levels, survey.Known = append(survey.Levels, levels), append(survey.Known, mean)
	}
	return survey
}

// Matrix needs a bin that is a power of two, so that each is a run of bits within one block.
func (p *everyMessage) Matrix(nodes []int32, bin int, frames Frames) Matrix {
	things := p.HealthyPerBin(nodes, bin)
	size, piece := len(things), min(bin, 64)
	held := make([]uint32, frames.Count()*size*size)
	for first := 0; first < len(nodes); first += knowledge.Block {
		block := nodes[first:min(len(nodes), first+knowledge.Block)]
		var healthy knowledge.Row
		for i, message := range block {
			if p.Failures.Healthy(message) {
				healthy[i/64] |= 1 << (i % 64)
			}
		}
		p.History.Watch(block, p.steps, func(step int, rows []knowledge.Row) {
			for i := 0; i < len(nodes) && frames.IsNew(step); i++ {
				if !p.Failures.Healthy(nodes[i]) {
					continue
				}
				cells := held[(int(frames[step])*size+i/bin)*size:]
				for w, word := range rows[nodes[i]] {
					at := first + 64*w
					for word &= healthy[w]; word != 0; word, at = word>>piece, at+piece {
						cells[at/bin] += uint32(bits.OnesCount64(word & (1<<piece - 1)))
					}
				}
			}
		})
	}
	return Matrix{Held: held, Things: things}
}

func (p *everyMessage) Follow(node int32) (knowledge.Spread, bool) {
	return p.History.Follow(node, p.steps), true
}

func (p *everyMessage) Holds(node int32, step int, list func([]int32) string) string {
	var messages []int32
	for message, held := range p.History.HeldAt([]knowledge.Place{{Cell: node, Step: step}}) {
		if held {
			messages = append(messages, int32(message))
		}
	}
	if len(messages) == p.N {
		return "all " + words.Counted(p.N, "message")
	}
	return fmt.Sprintf("%s of %s messages: %s", words.Count(len(messages)), words.Count(p.N), list(messages))
}
