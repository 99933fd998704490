package knowledge

import (
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

func TestWebAssemblyHasItsKernel(t *testing.T) {
	if runtime.GOOS != "js" {
		t.Skip("only in WebAssembly")
	}
	if activeKernel.name != "simd128" {
		t.Fatalf("the kernel is %s; run this as `make test-go` does", activeKernel.name)
	}
}

// The runs of the other property tests are too small to fill a row, or a batch of visits.
func TestKernelsAgreeOnFullRows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, key := rapid.IntRange(2, 700).Draw(t, "n"), rng.Key(rapid.Uint64().Draw(t, "key"))
		rows, callees, set := make([]Row, n+1), make([]int32, n), newBitSet(n)
		var want Row
		block := rapid.SampledFrom([]int{Block, Block - 1, Block - 8}).Draw(t, "block")
		for v := range n {
			callees[v] = int32(key.At(v).Below(n))
			// Each row is empty or has one random bit, so that a word that is left out shows.
			if bit := key.At(v).At(0).Below(2 * block); bit < block {
				want.set(bit)
				rows[v].set(bit)
				set.add(int32(v))
			}
		}
		calls := arcs{graph.Identity(n), callees}
		forest := newForest(calls, make([]treeNode, n+1), make([]int32, n+1))
		some := callees[:rapid.IntRange(0, n).Draw(t, "count")]

		work := func(k kernel) ([]Row, []int32) {
			rows, found, path := slices.Clone(rows), make([]int32, 2*n), make([]int32, forest.maxDepth+1)
			count := k.differing(found, rows, some, &Row{})
			count += k.members(found[count:], set, some)
			path[0] = int32(n)
			k.exchange(rows, forest.visits, make([]Row, len(path)), path, &want)
			k.unite(rows, some, rows, calls.from)
			return rows, found[:count]
		}
		wantRows, wantFound := work(portable)
		for _, k := range kernels() {
			if rows, found := work(k); !slices.Equal(rows, wantRows) || !slices.Equal(found, wantFound) {
				t.Fatalf("kernel %s differs from the portable one", k.name)
			}
		}
	})
}
