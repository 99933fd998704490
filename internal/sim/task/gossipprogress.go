package task

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// gossipProgress is the Progress of gossip: how many of the healthy nodes' messages each node holds.
type gossipProgress struct {
	*Run
	steps int
}

func (p *gossipProgress) Survey(sample Sample) Survey {
	messages := p.SampleHealthy(sample.Nodes)
	counted := messageCounts{
		held:    make([]int64, p.steps+1),
		sent:    make([]int64, p.steps+1),
		inCells: make([][]uint16, p.steps+1),
	}
	for step := range counted.inCells {
		counted.inCells[step] = make([]uint16, len(sample.cellsAt(step)))
	}
	for block := range slices.Chunk(messages, knowledge.Block) {
		p.count(block, sample, &counted)
	}

	var survey Survey
	if len(sample.Nodes) < p.N {
		survey.Followed = messages
	}
	healthy, followed := float64(len(p.Failures.HealthyNodes())), float64(len(messages))
	survey.Needed = healthy * max(1, healthy-1)
	level, sent := p.levelEstimator(messages), 0.0
	for step, counts := range counted.inCells {
		levels := make([]Level, len(counts))
		for i, cell := range sample.cellsAt(step) {
			levels[i] = level(cell, counts[i])
		}
		known := 1.0
		if followed > 0 {
			known = float64(counted.held[step]) / (healthy * followed)
			sent += float64(counted.sent[step]) / (followed * max(1, healthy-1))
		}
		survey.Levels = append(survey.Levels, levels)
		survey.Known = append(survey.Known, known)
		survey.Sent = append(survey.Sent, sent)
		survey.Learned = append(survey.Learned, (known-survey.Known[0])*healthy)
	}
	return survey
}

// messageCounts counts the followed messages, at the start and after each step: at healthy
// nodes, in that step's packets, and in the cells of a sample.
type messageCounts struct {
	held, sent []int64
	inCells    [][]uint16
}

// count follows one block of messages, and adds its counts to counted.
func (p *gossipProgress) count(block []int32, sample Sample, counted *messageCounts) {
	atNode, held := make([]uint16, p.N), int64(0)
	p.History.Watch(block, p.steps, func(step int, rows []knowledge.Row) {
		recount := func(v int32) {
			count := uint16(rows[v].Count())
			if p.Failures.Healthy(v) {
				held += int64(count - atNode[v])
			}
			atNode[v] = count
		}
		in := func(cell int32) uint16 {
			if int(cell) < p.N {
				return atNode[cell]
			}
			return uint16(rows[cell].Count())
		}
		switch {
		case step > 0 && p.Steps[step-1].Payload == calls.Token:
		case step == 0 || 4*p.Steps[step-1].Count() > int64(p.N): // going in order is quicker than many jumps
			for v := range int32(p.N) {
				recount(v)
			}
		default:
			for call := range p.Steps[step-1].All {
				recount(call.Caller)
				recount(call.Callee)
			}
		}
		counted.held[step] += held
		for i, cell := range sample.cellsAt(step) {
			counted.inCells[step][i] += in(cell)
		}
		switch {
		case step == p.steps || p.Steps[step].Payload == calls.Token:
		case p.Steps[step].Payload == calls.Everything:
			counted.sent[step+1] += countSent(p.Steps[step], atNode)
		default:
			for sender, walk := range p.Steps[step].Transmissions {
				counted.sent[step+1] += int64(in(p.History.PacketCell(step+1, sender, walk)))
			}
		}
	})
}

// countSent adds up what the senders of a step's packets hold. It is much quicker than going through Transmissions.
func countSent(step *calls.Step, atNode []uint16) (sent int64) {
	both := step.ByFlow[calls.Both]
	for _, senders := range [][]int32{step.ByFlow[calls.Push].Caller, step.ByFlow[calls.Pull].Callee, both.Caller, both.Callee} {
		for _, v := range senders {
			sent += int64(atNode[v])
		}
	}
	return sent
}

// levelEstimator returns a function that estimates a cell's level from how many of the followed messages it
// holds. A node certainly knows its own message, so only the other messages are extrapolated. If all messages
// are followed, the estimate is exact.
func (p *gossipProgress) levelEstimator(messages []int32) func(cell int32, count uint16) Level {
	healthy, isFollowed := float64(len(p.Failures.HealthyNodes())), make([]bool, p.N)
	for _, message := range messages {
		isFollowed[message] = true
	}
	// The levels are tabulated, since a logarithm for each cell would dominate the time.
	var levels [3][]Level
	for kind, own := range [3]struct{ isHealthy, isFollowed float64 }{{0, 0}, {1, 0}, {1, 1}} {
		for count := range len(messages) + 1 {
			followed := max(1, float64(len(messages))-own.isFollowed)
			others := (float64(count) - own.isFollowed) * (healthy - own.isHealthy) / followed
			levels[kind] = append(levels[kind], LevelOf(own.isHealthy+others, healthy))
		}
	}
	return func(cell int32, count uint16) Level {
		switch {
		case int(cell) >= p.N || !p.Failures.Healthy(cell):
			return levels[0][count]
		case !isFollowed[cell]:
			return levels[1][count]
		}
		return levels[2][count]
	}
}

func (p *gossipProgress) Contents(cells [][]int32) ([][]uint32, int) {
	masks := make([][]uint32, len(cells))
	p.History.Watch(p.Origins, p.steps, func(step int, rows []knowledge.Row) {
		for _, cell := range cells[step] {
			masks[step] = append(masks[step], uint32(rows[cell][0]))
		}
	})
	return masks, p.N
}

// Matrix requires bin to be a power of two, so that each bin is a range of bits within one block.
func (p *gossipProgress) Matrix(nodes []int32, bin int, frames Frames) Matrix {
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
	return Matrix{Held: held, Items: things, Columns: "messages", IsPerNode: true}
}

func (p *gossipProgress) Follow(node int32) (knowledge.Spread, bool) {
	return p.History.Follow(node, p.steps), true
}

func (p *gossipProgress) Describe(node int32, step int, list func([]int32) string) string {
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
