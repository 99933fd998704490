package graphfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/adjacency"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/unsupported"
)

var adjacencyMatrices = []readCase{
	{"bare", "0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2", ""},
	{"numpy", "0.0e+00 2.5e+00 0.0e+00\n2.5e+00 0.0e+00 0.0e+00\n0.0e+00 0.0e+00 0.0e+00\n", "0-1 2", "weights"},
	{"directed", "0,1,0\n0,0,1\n0,0,0\n", "0-1 1-2", "not symmetric"},
	{"labels and blanks", ",a,b,c\na,,1,\nb,1,,1\nc,NA,1,\n", "a-b b-c", ""},
	{"two nodes", "name\ta\tb\na\t0\t1\nb\t1\t0\n", "a-b", ""},
	{"pandas", ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "0-1 0-2", ""},
	{"pandas without its index", "0,1,2,3\n0,1,0,0\n1,0,0,0\n0,0,0,1\n0,0,1,0\n", "0-1 2-3", ""},
	{
		"R write.table",
		"\"a\" \"b\" \"c\"\n\"a\" FALSE TRUE FALSE\n\"b\" TRUE FALSE FALSE\n\"c\" FALSE FALSE FALSE\n",
		"a-b c",
		"",
	},
	{"R's column names", ",V1,V2,V3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "1-2 2-3", "different names"},
	{"decimal commas", ";a;b;c\na;0;0,5;0,0\nb;0,5;0;0\nc;0;0;0\n", "a-b c", "weights"},
	{"rows in another order", ",a,b,c\nc,0,1,0\na,0,1,0\nb,1,0,1\n", "a-b b-c", ""},
	{"row labels", "a 0 1 1\nb 1 0 0\nc 1 0 0\n", "a-b a-c", ""},
	{"column labels", "a,b,c\n0,1,1\n1,0,0\n1,0,0\n", "a-b a-c", ""},
	{"size above it", "3\n0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2", "Skipped 1 line"},
}

var brokenAdjacencyMatrix = []refusal{
	{"cut short", "0 1 1 0\n1 0 0 1\n1 0 0 0\n", 1, "not square"},
	{"labelled and cut short", ",a,b,c,d\na,0,2,0,0\nb,2,0,0,0\n", 1, "not square"},
	{"people and events", ",x,y,z\na,1,1,0\nb,0,1,0\nc,0,1,1\n", 1, "differently"},
	{"word", ",a,b,c,d\na,0,1,0,0\nb,1,0,x,0\nc,0,0,0,0\nd,0,0,0,0\n", 3, `"x"`},
	{"labels last", "a,b,c,who\n0,1,1,a\n1,0,0,b\n1,0,0,c\n", 2, "adjacency matrix"},
	{"totals", ",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,0\nd,0,0,0,0\nTotal,1,1,0,0\n", 1, "totals"},
	{"name twice", "a 0 1 1\nb 1 0 0\na 1 0 0\n", 1, "twice"},
	{"1 and NA, not square", "who p q r\np NA 1 NA\nq 1 NA 1\ns NA NA 1\nt 1 NA NA\n", 1, "matrix with gaps"},
	{"1 and NA, a name in the corner", "to q r s\np 1 NA 1\nq NA 1 NA\nr NA NA 1\nt 1 NA NA\n", 1, "matrix with gaps"},
	{"two rows of labels", "Who,Whom,,,\n,p,q,r,s\np,0,1,1,0\nq,1,0,0,0\nr,1,0,0,1\ns,0,0,1,0\n", 1, "row of labels"},
	{"labels at the right", "s,r,q,p,\n0,1,1,0,p\n0,0,0,1,q\n1,0,0,1,r\n0,1,0,0,s\n", 1, "a matrix"},
	{"weights and NA, numbered rows", "site,p,q,r\n5,NA,2,NA\n6,3,NA,1\n", 1, "matrix with gaps"},
	{"1 and blanks, not square", "who,p,q,r\nx,,1,\ny,1,,1\nz,1,,\nw,,,1\n", 1, "matrix with gaps"},
	{"perhaps three edges", "0,2.5,3\n2,0,4\n3,4,0\n", 1, "three weighted edges"},
}

func TestSquareEdgeListsAreNotTakenForAnotherFormat(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 5000 {
		width, separator := 2+random.IntN(4), []string{" ", "\t", ",", "|"}[random.IntN(4)]
		spelling, file := []string{"%d", "n%d"}[random.IntN(2)], []string{"", "# edges\n"}[random.IntN(2)]
		for range width + random.IntN(2) {
			u := random.IntN(4)
			file += fmt.Sprintf(spelling+separator+spelling, u, u+1+random.IntN(4))
			for range width - 2 {
				file += fmt.Sprint(separator, 1+random.IntN(3))
			}
			file += "\n"
		}
		if d := (core.Draft{Text: []byte(file), Limits: roomy}); adjacency.Read(&d) && d.Err == nil {
			t.Fatalf("%q was read as a matrix", file)
		}
		if d := (core.Draft{Text: []byte(file)}); unsupported.Refuse(&d) {
			t.Fatalf("%q: %v", file, d.Err)
		}
	}
}

func TestAMatrixHasItsOwnFormatName(t *testing.T) {
	if g := mustRead(t, strings.Repeat("0 0 1\n", 3)); g.Format != "adjacency matrix" {
		t.Errorf("got %q", g.Format)
	}
}

func TestAdjacencyMatrix(t *testing.T)       { checkReads(t, adjacencyMatrices) }
func TestBrokenAdjacencyMatrix(t *testing.T) { checkRefusals(t, roomy, brokenAdjacencyMatrix) }
func FuzzAdjacencyMatrix(f *testing.F)       { fuzzFrom(f, adjacencyMatrices, brokenAdjacencyMatrix) }
