package core

// NodeIndex numbers node names in order of appearance. Cache misses are most of the time that a large graph takes to
// read, so small numbers, short names and long names each have a table that suits them.
type NodeIndex struct {
	Names []string

	smallBound int64
	smallSeen  []uint64 // a bit for each number below smallBound
	smallID    []int32

	short map[shortName]int32
	long  map[string]int32
}

// shortName is padded with zero bytes, which decoded text never holds.
type shortName [20]byte

// NewNodeIndex returns an empty index. The file's size bounds the table of small numbers.
func NewNodeIndex(fileBytes int) *NodeIndex {
	return &NodeIndex{
		smallBound: int64(min(fileBytes/4, 1<<30)),
		short:      map[shortName]int32{},
		long:       map[string]int32{},
	}
}

// Reference returns the number of a node, and adds the node if it is new. For a name that is a small number, it
// returns a negative placeholder that Resolve replaces.
func (x *NodeIndex) Reference(name []byte) int32 {
	if value, plain := PlainNumber(name); plain && value < x.smallBound {
		for int(value) >= len(x.smallID) {
			x.smallSeen = append(x.smallSeen, 0)
			x.smallID = append(x.smallID, make([]int32, 64)...)
		}
		if word, bit := &x.smallSeen[value/64], uint64(1)<<(value%64); *word&bit == 0 {
			*word |= bit
			x.smallID[value] = x.add(name)
		}
		return ^int32(value)
	}
	var key shortName
	if copy(key[:], name) == len(name) {
		id, seen := x.short[key]
		if !seen {
			id = x.add(name)
			x.short[key] = id
		}
		return id
	}
	id, seen := x.long[string(name)]
	if !seen {
		id = x.add(name)
		x.long[x.Names[id]] = id
	}
	return id
}

// Resolve replaces the placeholders in edges. It is a separate, tight loop so that its cache misses overlap.
func (x *NodeIndex) Resolve(edges [][2]int32) {
	for i := range edges {
		for end, id := range edges[i] {
			if id < 0 {
				edges[i][end] = x.smallID[^id]
			}
		}
	}
}

func (x *NodeIndex) add(name []byte) int32 {
	x.Names = append(x.Names, string(name))
	return int32(len(x.Names) - 1)
}
