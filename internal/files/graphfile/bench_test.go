package graphfile

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkRead uses random edges in random order, ten for each node.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []struct{ name, row string }{
		{"numbers", "%d %d\n"},
		{"large-ids", "%d000000007 %d000000007\n"},
		{"names", "user%d,user%d\n"},
		{"matrix", "%d %d\n"},
		{"graphml", `<edge source="n%d" target="n%d"/>` + "\n"},
	} {
		for _, edges := range []int{1e6, 1e7} {
			b.Run(fmt.Sprintf("%s/%d", kind.name, edges), func(b *testing.B) {
				file := randomFile(kind.name, kind.row, edges/10, edges)
				b.SetBytes(int64(len(file)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Read(bytes.NewReader(file), roomy); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func randomFile(kind, row string, nodes, edges int) (file []byte) {
	end := ""
	switch kind {
	case "matrix":
		file = fmt.Appendln([]byte(patternBanner), nodes, nodes, edges)
	case "graphml":
		file, end = []byte("<graphml><graph>"), "</graph></graphml>"
		for node := range nodes {
			file = fmt.Appendf(file, `<node id="n%d"/>`, node+1)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range edges {
		file = fmt.Appendf(file, row, 1+random.IntN(nodes), 1+random.IntN(nodes))
	}
	return append(file, end...)
}
