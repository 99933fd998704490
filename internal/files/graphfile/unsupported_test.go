package graphfile

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/unsupported"
)

const weightedLGL = "# a\nb 1\nc 2\n# b\nc 1\n"

var unreadLists = []refusal{
	{"LGL", "# a\nb\nc\n", 1, "LGL"},
	{"weighted LGL", weightedLGL, 1, "LGL"},
	{"numbered LGL", "# 0\n1 1\n2 3\n# 1\n2 1\n# 2\n3 1\n", 1, "LGL"},
	{"graph6", ">>graph6<<DQc\n", 1, "graph6"},
	{"bare graph6", "DQc\nD|{\n", 1, "graph6"},
	{"sparse6 with a bar", ":Fa@x|^\n", 1, "sparse6"},
	{"digraph6", "&DI?AO?\n", 1, "digraph6"},
	{"METIS ring", "% ring\n4 4\n2 4\n1 3\n2 4\n1 3\n", 2, "METIS"},
	{"METIS with weights and a lone node", "4 2 001\n2 7\n1 7 4 5\n\n2 5\n", 1, "METIS"},
	{"SIF", "a pp b c\nb pd d\ne\n", 1, "SIF"},
	{"SIF with its own relation", "a binds b\nb binds c\n", 1, "SIF"},
	{"networkx's adjacency list", "#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1\n1 2\n2\n", 6, "adjacency list"},
	{"networkx's list of several lines", "#x.py\n# GMT Mon\n# \n0 1\n1 {}\n1 0\n", 5, "adjacency list"},
	{"adjacency list of tuples", "(0, 0) (0, 1) (1, 0)\n(0, 1) (1, 0)\n(1, 0)\n", 2, "adjacency list"},
}

func TestUnsupportedFormatsAreNamed(t *testing.T) { checkRefusals(t, roomy, unreadLists) }
func FuzzUnsupportedFormats(f *testing.F)         { fuzzFrom(f, nil, unreadLists) }

func TestEdgeListsThatResembleUnsupportedFormats(t *testing.T) {
	for _, file := range []string{
		"# edges\n1 2\n2 3\n# more\n3 4\n",
		"# 1\n1 2\n2 3\n# 2\n1 3\n",
		"# friends\na,b\nb,c\n",
		"Gu|Bob\n",
		"3 3\n2 3\n1 3\n1 2\n",
		"4 4\n1 2\n2 3\n3 4\n4 1\n",
		"ann club member\nbo club member\n",
		"source type target\na pp b\nb pp c\n",
		"a b\nb c 2\nc d 2 old\n",
	} {
		if d := (core.Draft{Text: []byte(file)}); unsupported.Refuse(&d) {
			t.Errorf("%q: %v", file, d.Err)
		}
	}
}

func TestOnlyChosenColumnsOverruleALookalike(t *testing.T) {
	if _, err := Read(strings.NewReader(weightedLGL), roomy, Choices{Columns: [2]string{"1", "2"}}); err != nil {
		t.Error(err)
	}
	for _, choices := range []Choices{{}, {Header: new(false)}} {
		if _, err := Read(strings.NewReader(weightedLGL), roomy, choices); err == nil {
			t.Errorf("with %+v, LGL was read as an edge list", choices)
		}
	}
}
