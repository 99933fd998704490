package filming

import (
	"math/bits"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// This file makes the data of the chart of messages.

const (
	// maxCharted is the number of messages that the chart draws as faint lines. They fit in chartedWords of a row.
	maxCharted   = 100
	chartedWords = 2
	// maxChartedCounts limits the numbers that are sent to the page, so a very long run gets fewer lines.
	maxChartedCounts = 100_000
)

// Messages says how far each of some messages has spread.
type Messages struct {
	// Nodes lists the nodes whose messages are charted. It is a uniform sample if there are fewer than Total.
	Nodes []int32 `json:"nodes"`
	// Total counts the healthy nodes' messages. It is 0 if the task is about a single message or identifier.
	Total int `json:"total"`
	// Reach counts the nodes that know each message, at the start and after each step.
	Reach [][]int `json:"reach"`
}

// Messages follows the messages of the healthy nodes, or of a sample of them.
func (r *Run) Messages() Messages {
	m := Messages{Nodes: []int32{}, Reach: [][]int{}}
	if r.progress == nil {
		return m
	}
	if _, hasOwn := r.progress.Follow(0); !hasOwn {
		return m
	}
	healthy := r.Failures.HealthyNodes()
	m.Total = len(healthy)
	for _, i := range uniformSample(m.Total, min(maxCharted, maxChartedCounts/(r.steps+1))) {
		m.Nodes, m.Reach = append(m.Nodes, healthy[i]), append(m.Reach, nil)
	}

	counted, reach := make([][chartedWords]uint64, r.Params.N), make([]int, len(m.Nodes))
	r.History.Watch(m.Nodes, r.steps, func(step int, rows []knowledge.Row) {
		countNews := func(v int32) {
			for w := range chartedWords {
				for news := rows[v][w] &^ counted[v][w]; news != 0; news &= news - 1 {
					reach[64*w+bits.TrailingZeros64(news)]++
				}
				counted[v][w] = rows[v][w]
			}
		}
		if step == 0 {
			for _, v := range m.Nodes {
				countNews(v)
			}
		} else {
			for call := range r.Steps[step-1].All {
				countNews(call.Caller)
				countNews(call.Callee)
			}
		}
		for i, nodes := range reach {
			m.Reach[i] = append(m.Reach[i], nodes)
		}
	})
	return m
}
