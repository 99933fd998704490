package protocol

import (
	"math/bits"
	"slices"
)

// knowledgeMatrix stores a bit for each node and message. Only a script's run needs it, because a script may
// ask how much its node knows while it decides on its calls.
type knowledgeMatrix struct {
	net *Network
	// width is the number of words in a row.
	width int
	// before has each node's row at the start of the step. after also has what the node has received since.
	before, after []uint64
	// wanted has the messages that must reach every healthy node.
	wanted []uint64
	// count is the number of messages in each row of before.
	count []int32
	// gained lists the nodes that learned something in this step. lacking lists the healthy nodes that may
	// still lack a wanted message.
	gained, lacking []int32
}

func newKnowledgeMatrix(net *Network) *knowledgeMatrix {
	m := &knowledgeMatrix{
		net:     net,
		width:   (len(net.Origins) + 63) / 64,
		count:   make([]int32, net.N),
		lacking: net.failures.HealthyNodes(),
	}
	m.before, m.wanted = make([]uint64, net.N*m.width), make([]uint64, m.width)
	for message, v := range net.Origins {
		bit := uint64(1) << (message % 64)
		m.row(m.before, v)[message/64], m.count[v] = bit, 1
		// A broadcast's message is wanted even if its source fails.
		if net.failures.Healthy(v) || len(net.Origins) == 1 {
			m.wanted[message/64] |= bit
		}
	}
	m.after = slices.Clone(m.before)
	return m
}

func (m *knowledgeMatrix) row(matrix []uint64, v int32) []uint64 {
	return matrix[int(v)*m.width:][:m.width]
}

// send gives one node the messages of another, and returns how many the receiver lacked at the start of the
// step.
func (m *knowledgeMatrix) send(from, to int32) (added int) {
	if int(m.count[to]) == len(m.net.Origins) {
		return 0
	}
	had, has := m.row(m.before, to), m.row(m.after, to)
	for i, word := range m.row(m.before, from) {
		added += bits.OnesCount64(word &^ had[i])
		has[i] |= word
	}
	if added > 0 {
		m.gained = append(m.gained, to)
	}
	return added
}

func (m *knowledgeMatrix) endStep() {
	for _, v := range m.gained {
		count := 0
		for _, word := range m.row(m.after, v) {
			count += bits.OnesCount64(word)
		}
		m.count[v] = int32(count)
		copy(m.row(m.before, v), m.row(m.after, v))
	}
	m.gained = m.gained[:0]
}

// agree reports whether two rows hold the same wanted messages.
func (m *knowledgeMatrix) agree(a, b []uint64) bool {
	for i, wanted := range m.wanted {
		if (a[i]^b[i])&wanted != 0 {
			return false
		}
	}
	return true
}

// isComplete reports whether every healthy node has every wanted message.
func (m *knowledgeMatrix) isComplete() bool {
	for len(m.lacking) > 0 && m.agree(m.row(m.before, m.lacking[0]), m.wanted) {
		m.lacking = m.lacking[1:]
	}
	return len(m.lacking) == 0
}

// isStalled reports whether no call could spread anything more: living neighbours all agree, and no cut will
// heal.
func (m *knowledgeMatrix) isStalled() bool {
	for v, part := range m.net.failures.Parts(m.net.now + 1).Of {
		if part != nobody && !m.agree(m.row(m.before, int32(v)), m.row(m.before, part)) {
			return false
		}
	}
	return !m.net.failures.Healing(m.net.now + 1)
}
