package failure

import (
	"slices"
	"strconv"
	"strings"
)

// NodeSet is a set of nodes that is not empty.
type NodeSet struct {
	// firsts and lasts are the inclusive bounds of ranges of nodes, which are in rising order and do not touch.
	firsts, lasts []int32
	// packed is the original text, if the set was given in the packed form.
	packed string
}

// ParseNodes reads nodes and ranges joined by slashes, such as 0-7/12, or the packed form, such as 20x0v3a.
func ParseNodes(text string) (nodes NodeSet, ok bool) {
	if strings.Contains(text, "x") {
		return unpack(text)
	}
	var firsts, lasts []int32
	for _, item := range strings.Split(text, "/") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.ParseUint(from, 10, 30)
		last, lastErr := strconv.ParseUint(to, 10, 30)
		if firstErr != nil || lastErr != nil || first > last {
			return NodeSet{}, false
		}
		firsts, lasts = append(firsts, int32(first)), append(lasts, int32(last))
	}
	// However starts and ends are paired, they cover the same nodes.
	slices.Sort(firsts)
	slices.Sort(lasts)
	for i, first := range firsts {
		nodes.add(first, lasts[i])
	}
	return nodes, true
}

// unpack parses the packed form: the number of nodes, an x, and a bit mask in base 32. Each digit marks five blocks
// of nodes, the first in its highest bit. A block is one node if there are enough bits; otherwise BlockStart gives
// its range.
func unpack(text string) (nodes NodeSet, ok bool) {
	count, digits, _ := strings.Cut(text, "x")
	n, err := strconv.ParseUint(count, 10, 30)
	blocks := min(int(n), 5*len(digits))
	if err != nil || 5*len(digits) >= int(n)+5 {
		return NodeSet{}, false
	}
	for i := range blocks {
		digit, err := strconv.ParseUint(digits[i/5:][:1], 32, 5)
		if err != nil {
			return NodeSet{}, false
		}
		if digit&(16>>(i%5)) != 0 {
			nodes.add(BlockStart(i, blocks, int(n)), BlockStart(i+1, blocks, int(n))-1)
		}
	}
	nodes.packed = strconv.Itoa(int(n)) + "x" + strings.ToLower(digits)
	return nodes, nodes.firsts != nil
}

// BlockStart returns the first node of block i, when n nodes are split in order into blocks of nearly equal size.
func BlockStart(i, blocks, n int) int32 { return int32(int64(i) * int64(n) / int64(blocks)) }

// add appends a range that starts and ends no earlier than the others, and merges it with the last if they touch.
func (s *NodeSet) add(first, last int32) {
	if end := len(s.lasts) - 1; end >= 0 && first <= s.lasts[end]+1 {
		s.lasts[end] = last
		return
	}
	s.firsts, s.lasts = append(s.firsts, first), append(s.lasts, last)
}

// String spells the set as ParseNodes reads it.
func (s NodeSet) String() string {
	if s.packed != "" {
		return s.packed
	}
	items := make([]string, len(s.firsts))
	for i, first := range s.firsts {
		items[i] = strconv.Itoa(int(first))
		if s.lasts[i] > first {
			items[i] += "-" + strconv.Itoa(int(s.lasts[i]))
		}
	}
	return strings.Join(items, "/")
}

// Below returns the nodes that a graph of n nodes has. If there are none, only Count may be called on the result.
func (s NodeSet) Below(n int) (kept NodeSet) {
	if int(s.Highest()) < n {
		return s
	}
	// Where each bit is one node, the mask is only shortened, since its ranges would be much longer to write.
	count, digits, _ := strings.Cut(s.packed, "x")
	if whole, err := strconv.Atoi(count); err == nil && whole <= 5*len(digits) {
		kept, _ = unpack(strconv.Itoa(n) + "x" + digits[:(n+4)/5])
		return kept
	}
	for i, first := range s.firsts {
		if int(first) < n {
			kept.add(first, min(s.lasts[i], int32(n-1)))
		}
	}
	return kept
}

// Has reports whether v is one of the nodes.
func (s NodeSet) Has(v int32) bool {
	i, _ := slices.BinarySearch(s.lasts, v)
	return i < len(s.lasts) && s.firsts[i] <= v
}

// Highest returns the highest of the nodes.
func (s NodeSet) Highest() int32 { return s.lasts[len(s.lasts)-1] }

// Count returns how many nodes there are.
func (s NodeSet) Count() (count int) {
	for i, first := range s.firsts {
		count += int(s.lasts[i]-first) + 1
	}
	return count
}
