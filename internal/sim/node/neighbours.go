package node

import (
	"fmt"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// The ways in which a node sees its neighbours. The name of a neighbour is what a script uses to call it.
const (
	Sorted   = "sorted"   // in the graph's order, named by their ids
	Shuffled = "shuffled" // in a random order for each node, named by their ids
	Private  = "private"  // in a random order, named only by their positions in it
)

// Neighbour returns the name of the node's i-th neighbour.
func (me *Node) Neighbour(i int) (int32, error) {
	if i < 0 || i >= me.Degree() {
		return graph.Nobody, me.noNeighbour(i)
	}
	if me.world.numbering == Private {
		return int32(i), nil
	}
	me.knownNeighbour = me.idAt(i)
	return me.knownNeighbour, nil
}

// CheckNeighbour returns an error unless u is the name of one of the node's neighbours.
func (me *Node) CheckNeighbour(u int) error {
	if me.world.numbering == Private {
		if u < 0 || u >= me.Degree() {
			return fmt.Errorf("%w, and knows them by these private numbers, not by their ids", me.noNeighbour(u))
		}
	} else if u < 0 || u >= me.N() || int32(u) != me.knownNeighbour && me.world.lists().Position(me.id, int32(u)) < 0 {
		if me.Label() != strconv.Itoa(int(me.id)) {
			return fmt.Errorf("no neighbour has the id %d; ids count from 0, whatever the nodes are named", u)
		}
		return fmt.Errorf("node %d is not a neighbour of node %d", u, me.id)
	}
	return nil
}

func (me *Node) noNeighbour(i int) error {
	return fmt.Errorf("there is no neighbour number %d: this node has %s, numbered from 0",
		i, words.Counted(me.Degree(), "neighbour"))
}

// idAt returns the id of the node's i-th neighbour.
func (me *Node) idAt(i int) int32 {
	if me.world.numbering != Sorted {
		i = me.world.order.At(int(me.id)).Shuffle(i, me.Degree())
	}
	return me.world.lists().Neighbour(me.id, i)
}

// idOf returns the id of the neighbour with that name.
func (me *Node) idOf(name int32) int32 {
	if me.world.numbering != Private {
		return name
	}
	return me.idAt(int(name))
}

// NameOf returns the node's name for the neighbour with that id.
func (me *Node) NameOf(id int32) int32 {
	if me.world.numbering != Private || id == graph.Nobody {
		return id
	}
	return int32(me.world.order.At(int(me.id)).Unshuffle(me.world.lists().Position(me.id, id), me.Degree()))
}
