package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/portable"
)

// The options of how a node picks whom to call.
var (
	Fanout = &Option{
		Name: "fanout", Label: "Fanout", Help: "How many distinct neighbours a caller calls in a step",
		Default: "1", Min: 1, Max: 64, Prefix: "fanout ",
	}
	avoid = &Option{
		Name:    "avoid",
		Label:   "Avoid",
		Help:    "How many of its last callees a caller avoids, unless it has no other neighbour",
		Default: "0",
		Max:     32,
		Prefix:  "avoiding the last ",
	}
)

// MaxCalls returns how many calls a node of the algorithm may make in a step.
func (a *Algorithm) MaxCalls(p Params) int {
	if slices.Contains(a.Options, Fanout) {
		return Fanout.Count(p)
	}
	return 1
}

// picker chooses callees according to the options fanout and avoid.
type picker struct {
	net           *Network
	fanout, avoid int
	// recent has a ring buffer of the last avoid callees of each node, and callCounts counts each node's
	// calls.
	recent, callCounts []int32
	picked, excluded   []int32
}

func (net *Network) newPicker(fanout int) *picker {
	p := &picker{net: net, fanout: fanout, avoid: avoid.Count(net.Params)}
	if p.avoid > 0 {
		p.recent, p.callCounts = slices.Repeat([]int32{nobody}, net.N*p.avoid), make([]int32, net.N)
	}
	return p
}

// pick returns the neighbours that v calls in this step. The list is valid until the next call.
func (p *picker) pick(v int32) []int32 {
	p.picked = p.picked[:0]
	for len(p.picked) < p.fanout {
		u := p.next(v)
		if u == nobody {
			break
		}
		p.picked = append(p.picked, u)
	}
	for _, u := range p.picked {
		p.remember(v, u)
	}
	return p.picked
}

// pickOne is pick where the fanout is 1.
func (p *picker) pickOne(v int32) int32 {
	p.picked = p.picked[:0]
	u := p.next(v)
	p.remember(v, u)
	return u
}

// next dials until it finds a neighbour that is neither picked nor avoided. If there is none, it accepts an
// avoided one. It returns nobody if all neighbours are picked.
func (p *picker) next(v int32) int32 {
	u := p.net.dial(v)
	if u == nobody || !slices.Contains(p.picked, u) && !slices.Contains(p.links(v), u) {
		return u
	}
	p.excluded = appendDistinct(append(p.excluded[:0], p.picked...), p.links(v))
	excluded := p.excluded
	if !p.net.graph.HasMoreNeighboursThan(v, len(excluded)) {
		excluded = p.picked
		if !p.net.graph.HasMoreNeighboursThan(v, len(excluded)) {
			return nobody
		}
	}
	for slices.Contains(excluded, u) {
		u = p.net.dial(v)
	}
	return u
}

func (p *picker) remember(v, u int32) {
	if p.avoid > 0 && u != nobody {
		p.links(v)[int(p.callCounts[v])%p.avoid] = u
		p.callCounts[v]++
	}
}

func (p *picker) links(v int32) []int32 { return p.recent[int(v)*p.avoid:][:p.avoid] }

// extendView adds the avoided neighbours to a protocol's view of its nodes.
func (p *picker) extendView(view nodeView) nodeView {
	if p.avoid == 0 {
		return view
	}
	own := view.facts
	view.links, view.facts = p.links, func(v int32) (facts []Fact) {
		if own != nil {
			facts = own(v)
		}
		return append(facts, linksFact("Avoids", p.links(v)))
	}
	return view
}

// planPicking returns the plan of an open-ended algorithm that uses a picker. More calls in a step mean fewer
// steps.
func planPicking(p Params, fanout int) Plan {
	return Plan{CallsPerNode: 2*p.log()*float64(fanout)/portable.Log2(1+float64(fanout)) + avoid.number(p)/2}
}

func planWithFanout(p Params) Plan { return planPicking(p, Fanout.Count(p)) }
