package knowledge

import "math/bits"

// This file has the bit rows, and the portable version of the inner loops over them. kernel_amd64.s and
// kernel.wat implement the same loops with SIMD instructions.

// Block is the number of messages that are followed together. A set of up to that many messages is called a
// block.
const Block = 512

// Row says which messages of a block one cell holds. It has a bit for each, and fills one cache line.
type Row [Block / 64]uint64

// Has reports whether bit i is set.
func (r *Row) Has(i int) bool { return r[i>>6]>>(i&63)&1 != 0 }

func (r *Row) set(i int) { r[i>>6] |= 1 << (i & 63) }

// equals is the same as ==, but avoids the function call that the compiler would generate.
func (r *Row) equals(s *Row) bool {
	return (r[0]^s[0])|(r[1]^s[1])|(r[2]^s[2])|(r[3]^s[3])|(r[4]^s[4])|(r[5]^s[5])|(r[6]^s[6])|(r[7]^s[7]) == 0
}

// intersect clears the bits that s lacks, and reports whether any are left.
func (r *Row) intersect(s *Row) bool {
	r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7] = r[0]&s[0], r[1]&s[1], r[2]&s[2], r[3]&s[3], r[4]&s[4], r[5]&s[5], r[6]&s[6], r[7]&s[7]
	return r[0]|r[1]|r[2]|r[3]|r[4]|r[5]|r[6]|r[7] != 0
}

// Count returns the number of bits set.
func (r *Row) Count() int {
	return bits.OnesCount64(r[0]) + bits.OnesCount64(r[1]) + bits.OnesCount64(r[2]) + bits.OnesCount64(r[3]) +
		bits.OnesCount64(r[4]) + bits.OnesCount64(r[5]) + bits.OnesCount64(r[6]) + bits.OnesCount64(r[7])
}

// kernel is one implementation of the inner loops, in which a run spends most of its time.
type kernel struct {
	name string
	// block is the largest block size at which exchange runs at full speed.
	block int
	// unite does dst[to[i]] |= src[from[i]] for each i in order. The tables may be the same.
	unite func(dst []Row, to []int32, src []Row, from []int32)
	// exchange unites each node of a forest with what its parent and children held
	// before. path and pathRows keep the current node's ancestors and their earlier
	// rows by depth; at depth 0 they must have a spare cell and an empty row. No row has a bit outside want.
	exchange func(rows []Row, visits []visit, pathRows []Row, path []int32, want *Row)
	// differing writes to found the cells whose rows are not want, and counts them.
	differing func(found []int32, rows []Row, cells []int32, want *Row) int
	// members writes to found the indexes of the cells that are in the set, and counts them.
	// found must be as long as cells.
	members func(found []int32, set bitSet, cells []int32) int
}

var portable = kernel{"portable", Block, unitePortable, exchangePortable, differingPortable, membersPortable}

// activeKernel is the quickest kernel that this processor can run.
var activeKernel = kernels()[0]

func unitePortable(dst []Row, to []int32, src []Row, from []int32) {
	from = from[:len(to)]
	for i, cell := range to {
		d, s := &dst[cell], &src[from[i]]
		d[0] |= s[0]
		d[1] |= s[1]
		d[2] |= s[2]
		d[3] |= s[3]
		d[4] |= s[4]
		d[5] |= s[5]
		d[6] |= s[6]
		d[7] |= s[7]
	}
}

func differingPortable(found []int32, rows []Row, cells []int32, want *Row) (count int) {
	for _, cell := range cells {
		if !rows[cell].equals(want) {
			found[count] = cell
			count++
		}
	}
	return count
}

func membersPortable(found []int32, set bitSet, cells []int32) (count int) {
	for i, cell := range cells {
		found[count] = int32(i)
		count += set.bit(cell) // no branch to mispredict
	}
	return count
}

func exchangePortable(rows []Row, visits []visit, pathRows []Row, path []int32, _ *Row) {
	for i, at := range visits {
		if i%prefetchCount == 0 && i+prefetchCount <= len(visits) {
			pathRows[0][0] = prefetch(rows, (*[prefetchCount]visit)(visits[i:]))
		}
		v, d := at.node, at.depth
		path[d] = v
		row, was, parent, parentWas := &rows[v], &pathRows[d], &rows[path[d-1]], &pathRows[d-1]
		r0, r1, r2, r3, r4, r5, r6, r7 := row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7]
		was[0], row[0], parent[0] = r0, r0|parentWas[0], r0|parent[0]
		was[1], row[1], parent[1] = r1, r1|parentWas[1], r1|parent[1]
		was[2], row[2], parent[2] = r2, r2|parentWas[2], r2|parent[2]
		was[3], row[3], parent[3] = r3, r3|parentWas[3], r3|parent[3]
		was[4], row[4], parent[4] = r4, r4|parentWas[4], r4|parent[4]
		was[5], row[5], parent[5] = r5, r5|parentWas[5], r5|parent[5]
		was[6], row[6], parent[6] = r6, r6|parentWas[6], r6|parent[6]
		was[7], row[7], parent[7] = r7, r7|parentWas[7], r7|parent[7]
	}
}

// prefetchCount is the number of rows that exchangePortable prefetches at a time.
const prefetchCount = 32

// prefetch stands in for a prefetch instruction: reading a word of each row in a short
// loop lets the cache misses overlap. It returns zero, in a way the compiler cannot see.
func prefetch(rows []Row, visits *[prefetchCount]visit) (words uint64) {
	for i := 0; i < prefetchCount; i += 4 {
		v := (*[4]visit)(visits[i:])
		words |= rows[v[0].node][0] | rows[v[1].node][0] | rows[v[2].node][0] | rows[v[3].node][0]
	}
	return words & uint64(visits[0].node>>31)
}
