package graphfile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// shapes give the nodes that v is joined to, of those before it.
var shapes = map[string]func(v, n int, random *rand.Rand) []int{
	"star":       func(int, int, *rand.Rand) []int { return []int{0} },
	"path":       func(v, _ int, _ *rand.Rand) []int { return []int{v - 1} },
	"tree":       func(v, _ int, random *rand.Rand) []int { return []int{random.IntN(v)} },
	"bushy tree": func(v, _ int, _ *rand.Rand) []int { return []int{(v - 1) / 7} },
	"dense":      func(v, _ int, random *rand.Rand) []int { return random.Perm(v)[:min(v, 4)] },
	"bipartite": func(v, n int, random *rand.Rand) []int {
		if left := 1 + n/4; v >= left {
			return random.Perm(left)[:2]
		}
		return nil
	},
}

func generate(shape string, n int, random *rand.Rand) (edges [][2]int) {
	for v := 1; v < n; v++ {
		for _, u := range shapes[shape](v, n, random) {
			edges = append(edges, [2]int{u, v})
		}
	}
	return edges
}

func TestWeightedListsKeepTheirFirstTwoColumns(t *testing.T) {
	for shape := range shapes {
		random := rand.New(rand.NewPCG(5, 6))
		for _, n := range []int{5, 8, 30, 200, 600} {
			for _, heaviest := range []int{3, 10, 100, 1 + n/4, n} {
				for form := range 4 {
					from, firstID := form%2, form/2
					var file []byte
					for _, e := range generate(shape, n, random) {
						file = fmt.Appendln(file, firstID+e[from], firstID+e[1-from], 1+random.IntN(heaviest))
					}
					g, err := Read(strings.NewReader(string(file)), roomy, Choices{})
					if err != nil || g.Table.Columns != [2]int{1, 2} {
						t.Errorf("%s of %d nodes with weights to %d is not read from columns 1 and 2 (%v):\n%.100s",
							shape, n, heaviest, err, file)
					}
				}
			}
		}
	}
}

func TestTimeColumnsAreSkippedAndLayersNoted(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{30, 200, 3000} {
		edges := generate("dense", n, random)
		read := func(first func(row int) any) *Graph {
			var file []byte
			for row, e := range edges {
				file = fmt.Appendln(file, first(row), e[0], e[1])
			}
			return mustRead(t, string(file))
		}
		for name, clock := range map[string]func(row int) any{
			"ticks":      func(row int) any { return 20 * (row / 2) },
			"row ids":    func(row int) any { return 10_001 + row },
			"seconds":    func(row int) any { return float64(row) * 0.37 },
			"Unix times": func(row int) any { return 1_600_000_000 + row*7919%1000 },
			"dates":      func(row int) any { return fmt.Sprint("2020-01-", 10+row%20) },
			"uneven":     func(row int) any { return 9*row + row*row%7 },
		} {
			if got := read(clock).Table.Columns; got != [2]int{2, 3} {
				t.Errorf("%s before %d nodes: got the columns %v", name, n, got)
			}
		}
		g := read(func(row int) any { return 1 + row%3 })
		if g.Table.Columns != [2]int{1, 2} ||
			!slices.ContainsFunc(g.Notes, func(note string) bool { return strings.Contains(note, "--columns 2,3") }) {
			t.Errorf("layers before %d nodes: got the columns %v and the notes %q", n, g.Table.Columns, g.Notes)
		}
	}
}
