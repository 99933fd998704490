// Package linkgraph writes a user's graph compactly, for Workers and for links.
//
// Saved links hold this format, so it must stay readable. It is a row of unsigned
// varints: the version (1), the nodes, the names (0, or one per node, each a length
// and UTF-8 bytes), the edges, and for each edge u < v in sorted order the increase of u
// and then v − u − 1.
package linkgraph

import (
	"encoding/binary"
	"errors"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

const version = 1

// Pack returns the graph as bytes. Names that only repeat the numbers are left out.
func Pack(own *graph.UserGraph) (data []byte) {
	put := func(number int) { data = binary.AppendUvarint(data, uint64(number)) }
	names := own.Names
	if isNumbering(names) {
		names = nil
	}
	put(version)
	put(own.Nodes())
	put(len(names))
	for _, name := range names {
		put(len(name))
		data = append(data, name...)
	}
	put(int(own.Edges()))
	last := int32(0)
	for u, row := range own.Rows {
		for _, v := range row {
			put(int(u - last))
			put(int(v - u - 1))
			last = u
		}
	}
	return data
}

func isNumbering(names []string) bool {
	for v, name := range names {
		if name != strconv.Itoa(v) {
			return false
		}
	}
	return true
}

// ErrDamaged is returned for bytes that Pack did not write.
var ErrDamaged = errors.New("the graph in this link is damaged or cut short")

// Unpack reads what Pack wrote, and refuses a graph of more than maxNodes nodes.
func Unpack(data []byte, maxNodes int) (*graph.UserGraph, error) {
	damaged := false
	get := func(most int) int {
		number, size := binary.Uvarint(data)
		if size <= 0 || most < 0 || number > uint64(most) {
			damaged = true
			return 0
		}
		data = data[size:]
		return int(number)
	}
	isKnown := get(version) == version
	n := get(maxNodes)
	var names []string
	for range get(min(n, len(data))) {
		length := get(len(data))
		if length > len(data) {
			return nil, ErrDamaged
		}
		names = append(names, string(data[:length]))
		data = data[length:]
	}
	edges, u := make([][2]int32, get(len(data)/2)), 0
	for i := range edges {
		u += get(n - 2 - u)
		edges[i] = [2]int32{int32(u), int32(u + 1 + get(n-2-u))}
		damaged = damaged || i > 0 && slices.Compare(edges[i-1][:], edges[i][:]) >= 0
	}
	if damaged || !isKnown || n < 2 || len(data) > 0 || names != nil && len(names) != n {
		return nil, ErrDamaged
	}
	return &graph.UserGraph{Graph: graph.FromEdges(n, edges), Names: names}, nil
}
