package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// writtenAs writes a path of three nodes and one isolated node.
func writtenAs(t *testing.T, path string, names ...string) (file, warnings string) {
	t.Helper()
	own := &graph.Own{Graph: graph.FromEdges(4, [][2]int32{{0, 1}, {1, 2}}), Names: names}
	var out, stderr strings.Builder
	if err := (edgeList{w: &out, stderr: &stderr, format: writerFor(path)}).write(own, own); err != nil {
		t.Fatal(err)
	}
	return out.String(), stderr.String()
}

func TestCSVKeepsNamesAsTextAndIsolatedNodes(t *testing.T) {
	file, warnings := writtenAs(t, "g.CSV", "#go", `Lee, "A"`, "=1+1", "-5")
	const want = "Source,Target\n" + `"#go","Lee, ""A"""` + "\n" + `"Lee, ""A""",'=1+1` + "\n-5,\n"
	if file != want {
		t.Errorf("got\n%swant\n%s", file, want)
	}
	expectText(t, warnings, "=1+1", "formulas")
}

func TestGraphMLReadsBackTheSame(t *testing.T) {
	names := []string{"</data> & co", `"Zoë"`, "=1+1", "alone"}
	file, warnings := writtenAs(t, "g.graphml", names...)
	g, err := graphfile.Read(strings.NewReader(file), fileLimits)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(g.Names, names) || !slices.Equal(g.Edges, [][2]int32{{0, 1}, {1, 2}}) || warnings != "" {
		t.Errorf("got %+v and the warnings %q", g, warnings)
	}
}

func TestAPlainListSaysWhatItLeavesOut(t *testing.T) {
	file, warnings := writtenAs(t, "g.txt", "a", "b", "c", "d")
	if file != "0 1\n1 2\n" {
		t.Errorf("got %q", file)
	}
	expectText(t, warnings, "names and 1 isolated node", ".graphml")
	if _, warnings := writtenAs(t, "g.txt", "0", "1", "2", "3"); strings.Contains(warnings, "names") {
		t.Errorf("the numbers are the names, yet: %s", warnings)
	}
}

func TestOutGoesByItsExtensionAndReplacesOnlyItsOwnKind(t *testing.T) {
	workWith(t, map[string]string{"theirs.graphml": "<?xml version=\"1.0\"?>\n<graphml/>"})
	const sparse = "graph --n 30 --degree 1 --format json --out "
	for range 2 {
		succeed(t, sparse+"g.csv")
		written := summaryOf(t, succeed(t, sparse+"g.graphml").stdout)
		read := summaryOf(t, succeed(t, "graph --edges g.graphml --format json").stdout)
		if read["nodes"] != 30.0 || read["edges"] != written["edges"] || read["min_degree"] != 0.0 {
			t.Errorf("wrote %v and read %v", written, read)
		}
	}
	expectText(t, contentOf(t, "g.csv"), "Source,Target\n", ",\n")
	expectText(t, succeed(t, sparse+"g.gml").stderr, "isolated nodes", ".gml is not written")
	expectText(t, invoke(sparse+"theirs.graphml", "").stderr, "the file exists")
}
