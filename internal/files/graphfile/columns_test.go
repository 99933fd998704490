package graphfile

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// kite writes five edges with a row's number, its two nodes, and a time.
func kite(format string, names ...any) (file string) {
	for i, e := range [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 0}} {
		row := strings.NewReplacer("ROW", fmt.Sprint(i+1), "TIME", fmt.Sprint(20*i),
			"U", fmt.Sprint(names[e[0]]), "V", fmt.Sprint(names[e[1]]))
		file += row.Replace(format) + "\n"
	}
	return file
}

func namedKite(format string) string    { return kite(format, "a", "b", "c", "d") }
func numberedKite(format string) string { return kite(format, 11, 12, 13, 14) }

const namedEdges, numberedEdges = "a-b a-c a-d b-c c-d", "11-12 11-13 11-14 12-13 13-14"

func TestNodeColumnsShareNames(t *testing.T) {
	checkReads(t, []readCase{
		{"time first", numberedKite("TIME U V"), numberedEdges, "Columns 2 and 3"},
		{"time first, under a header", "t,i,j\n" + numberedKite("TIME.0,U,V"), numberedEdges, `"i" and "j"`},
		{"time first, classes last", numberedKite("TIME U V 1A 1B"), numberedEdges, "Columns 2 and 3"},
		{"date first", "day,who,whom\n" + namedKite("2020-01-0ROW,U,V"), namedEdges, `"who" and "whom"`},
		{"dates before a star", "2020-01-02,a,b\n2020-01-01,a,c\n2020-01-02,a,d\n", "a-b a-c a-d", "Columns 2 and 3"},
		{"R with numbers", "from to\n1 1 2\n2 1 3\n3 2 3\n4 3 4\n5 4 1\n", "1-2 1-3 1-4 2-3 3-4", `"from" and "to"`},
		{"row id", "id,u,v\n" + numberedKite("ROW,U,V"), numberedEdges, `"u" and "v"`},
		{"times among the ids", "t,i,j\n" + kite("ROW,U,V", 1, 2, 3, 4), "1-2 1-3 1-4 2-3 3-4", `"i" and "j"`},
		{"layer of names", namedKite("bus,U,V"), namedEdges, "Columns 2 and 3"},
		{"R without a header", namedKite(`"ROW" "U" "V"`), namedEdges, "Columns 2 and 3"},
		{"R without quotes", "from\tto\n" + namedKite("ROW\tU\tV"), namedEdges, `"from" and "to"`},
		{"weight between", namedKite("U 0.ROW V"), namedEdges, "Columns 1 and 3"},
		{"a layer after each node", "7 1 8 2 1\n8 2 9 1 1\n9 1 7 1 1\n", "7-8 7-9 8-9", "Columns 1 and 3"},
		{"edges within layers", "1 1 2 1 1\n2 1 3 1 1\n3 2 1 2 1\n3 2 4 2 1\n", "1-2 1-3 2-3 3-4", "Columns 1 and 3"},
		{"layers with names", "1 bus 2 bus 1\n2 bus 3 tram 1\n3 tram 1 bus 1\n", "1-2 1-3 2-3", "Columns 1 and 3"},
		{"two sides in layers", strings.Repeat("1 1 8 1\n2 2 9 2\n", 5), "1-8 2-9", "Columns 1 and 3"},
		{"layer first", "1 5 6 1\n1 5 7 2\n1 6 7 1\n2 7 8 1\n2 8 5 3\n", "5-6 5-7 5-8 6-7 7-8", "Columns 2 and 3"},
		{"two times last", numberedKite("U V 10ROW 10ROW"), numberedEdges, "Only columns 1 and 2"},
		{"header without the weight", "from,to\n1,2,0.5\n2,3,0.7\n", "1-2 2-3", "header"},
		{
			"weighted ring",
			"0 1 2\n1 2 3\n2 3 1\n3 4 2\n4 5 4\n5 0 3\n",
			"0-1 0-5 1-2 2-3 3-4 4-5",
			"Only columns 1 and 2",
		},
		{"weights among the ids", "a,b,weight\n1,2,3\n1,3,4\n1,4,2\n", "1-2 1-3 1-4", `"b"`},
		{
			"ids before labels",
			"Source,Destination,Source Label,Target Label\na,b,x,y\nb,c,y,x\n",
			"a-b b-c",
			`"Destination"`,
		},
		{"ids before names", "source,target,source_id,target_id\nx,y,1,2\ny,x,2,3\n", "1-2 2-3", `"source_id"`},
		{"pandas' header over names", "0,1\n" + namedKite("U,V"), namedEdges, "taken as the header"},
		{"pandas' header over numbers", "0,1\n5,6\n", "0-1 5-6", "--header yes"},
		{"tuples", "(0, 0) (0, 1) {}\n(0, 1) (1, (2, 3)) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, (2, 3))", ""},
		{"tuples and commas", "(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""},
	})
}

func TestNumbersThatMayBeWeightsLeaveTheFirstTwoColumns(t *testing.T) {
	const advice = "give --columns 2,3"
	checkReads(t, []readCase{
		{"a star", "5 6 7\n5 7 6\n5 8 8\n", "5-6 5-7 5-8", advice},
		{"children and parents", "2 1 3\n3 1 1\n4 2 2\n5 3 1\n6 2 3\n", "1-2 1-3 2-4 2-6 3-5", advice},
		{"ratings", "who,what,stars\n1,4,5\n1,5,4\n2,4,5\n3,5,4\n", "1-4 1-5 2-4 3-5", advice},
		{"layers", numberedKite("1 U V 1"), "1-11 1-12 1-13 1-14", advice},
		{"ratings as floats", "1.0 3.0 4.0\n1.0 4.0 3.0\n2.0 3.0 4.0\n", "1.0-3.0 1.0-4.0 2.0-3.0", advice},
		{"ids by tens", "10 1 7\n10 2 7\n20 1 8\n40 3 9\n", "1-10 1-20 2-10 3-40", advice},
		{"towns of the two ends", "a,x,p,q\na,y,p,r\nb,x,r,q\nb,y,q,p\n", "a-x a-y x-b y-b", "give --columns 3,4"},
		{"layers numbered like nodes", "1 1 2 2 1\n2 3 3 1 1\n3 2 1 3 1\n", "2-3 1", "give --columns 1,3"},
		{"a star with a constant", "2 1 3 1\n3 1 4 1\n4 1 2 1\n5 1 3 1\n", "1-2 1-3 1-4 1-5", "Only columns 1 and 2"},
		{"two weights", "1 5 2 6\n1 6 3 7\n2 7 1 5\n3 5 2 7\n", "1-5 1-6 2-7 3-5", "Only columns 1 and 2"},
		{"three weights", "1 5 2 6 1\n1 6 3 7 1\n2 7 1 5 1\n3 5 4 7 1\n", "1-5 1-6 2-7 3-5", "give --columns 1,3"},
		{"two rows", "1 2 3\n3 4 2\n", "1-2 3-4", "transpose"},
		{"a header without the weight", "from,to\n2,1,3\n3,1,2\n4,2,3\n5,2,4\n", "1-2 1-3 2-4 2-5", "header"},
	})
}

func TestUnclearColumnsAreRefused(t *testing.T) {
	checkRefusals(t, roomy, []refusal{
		{"one shared name", "a,1.5,b\nb,2.5,c\n", 1, "--columns 1,3"},
		{"far columns", namedKite("XY,7,U,1ROW,V"), 1, "--columns 3,5"},
		{"many edges in columns", "1,2,3,4,5,6\n7,8,9,10,11,12\n", 1, "one edge a column"},
		{"padded adjacency list", "a,b,c\nb,c,\nc,d,\n", 2, "adjacency list"},
		{"adjacency list of tuples", "(0, 0) (0, 1) (1, 1)\n(0, 1) (1, 1)\n", 1, "more than two words"},
		{"blank in the first edge", ",4,2\n1,4,3\n1,5,2\n2,5,3\n", 1, "lacks"},
		{"blank without a header", "a,b\nc,\n", 2, "lacks"},
	})
}

func TestOrdinaryGapsAreRead(t *testing.T) {
	checkReads(t, []readCase{
		{"empty last cell", "a,b,bus\nb,c,\nc,a,bus\n", "a-b a-c b-c", "Only columns"},
		{"empty last cell in the first row", "1\t2\t\n2\t3\t7\n", "1-2 2-3", "Only columns"},
		{"words as weights", "from,to,weight\na,b,1\nb,c,inf\nc,d,n/a\nd,e,#DIV/0!\n", "a-b b-c c-d d-e", "Weights"},
		{"words as weights after spaces", "a b -inf\nb c 2\nc d n/a\n", "a-b b-c c-d", "Weights"},
		{"lone nodes", "Source,Target\na,b\nc,\n,d\na,\n", "a-b c d", "3 rows with one name blank"},
	})
}

func TestChoices(t *testing.T) {
	columns := func(a, b string) Choices { return Choices{Columns: [2]string{a, b}} }
	for _, c := range []struct {
		file    string
		choices Choices
		want    string
	}{
		{namedKite("x y U z V"), columns("3", "5"), namedEdges},
		{"Trips\nline,who,whom\n" + namedKite("x,U,V"), columns("Who", "whom"), namedEdges},
		{"from,to,p,q\nx,y,a,b\n", columns("p", "4"), "a-b"},
		{"# t i j\n5 1 2\n", columns("i", "j"), "1-2"},
		{"\"p\" \"q\"\n\"1\" \"a\" \"b\"\n", columns("p", "q"), "a-b"},
		{"0 1 1\n1 2 0\n2 0 0\n", columns("1", "2"), "0-1 0-2 1-2"},
		{"Person,Friend\na,b\n", Choices{Header: new(true)}, "a-b"},
		{"0,1\n5,6\n", Choices{Header: new(true)}, "5-6"},
		{"from,to\na,b\n", Choices{Header: new(false)}, "from-to a-b"},
		{"3 2\n0 1\n1 2\n", Choices{Header: new(false)}, "0-1 1-2 2-3"},
		{"1 1 5\n1 2 3\n2 1 4\n", Choices{Bipartite: new(true)}, "L1-R1 L1-R2 R1-L2"},
		{"from,to\na,a\n,b\n", Choices{Bipartite: new(true)}, "L a-R a R b"},
		{"2 2 2\n1 1\n2 1\n", Choices{Bipartite: new(true)}, "L1-R1 R1-L2"},
		{"% bip\n1 2\n2 3\n", Choices{Bipartite: new(false)}, "1-2 2-3"},
		{"a,b\n", columns("0", "1"), "there is no column 0; the columns are numbered 1 to 2"},
		{"a,b\n", columns("1", "3"), "there is no column 3; the columns are numbered 1 to 2"},
		{"p,q\na,b\n", columns("p", "r"), `no header names a column "r"; give a name from the header, or a number from 1 to 2`},
		{"p,p,q\na,b,c\n", columns("p", "q"), `several columns are headed "p"; give a number from 1 to 3`},
		{"p,q\na,b\n", columns("p", "1"), "both ends of an edge are in column 1; choose two different columns"},
	} {
		g, err := Read(strings.NewReader(c.file), roomy, c.choices)
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(g)
		}
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.file, got, c.want)
		}
	}
}

func TestBipartiteIsOfferedWhereTheColumnsMayNumberDifferentThings(t *testing.T) {
	for file, want := range map[string]bool{
		"user,film\n1,2\n2,3\n":               true,
		"1 1 5\n1 2 3.5\n2 1 4\n":             true,
		"1 2 5\n1 3 3\n2 1 4\n2 4 1\n2 5 2\n": true,
		"user,film\n1,7\n2,8\n":               false,
		"source,target\n1,1\n1,2\n":           false,
		"0 1 2\n1 2 3\n2 0 1\n":               false,
		"2 1 3\n3 1 2\n4 2 3\n5 2 4\n":        false,
	} {
		if notes := strings.Join(mustRead(t, file).Notes, " "); strings.Contains(notes, "--bipartite") != want {
			t.Errorf("%q has the notes %q", file, notes)
		}
	}
}

func TestAnErrorCarriesTheTablePreview(t *testing.T) {
	_, err := Read(strings.NewReader("p,q,r\n1,1,5\n2,2\n"), roomy, Choices{})
	want := &Table{Header: []string{"p", "q", "r"}, Columns: [2]int{1, 2}}
	want.Rows = [][]string{{"1", "1", "5"}, {"2", "2", ""}}
	if refusal, ok := errors.AsType[*TableError](err); !ok || !reflect.DeepEqual(refusal.Table, want) {
		t.Errorf("got %#v, want the table %v", err, want)
	}
}

func FuzzChoices(f *testing.F) {
	f.Add("t,i,j\n"+numberedKite("TIME,U,V"), "i", "3", true)
	f.Add("from to\n"+namedKite(`"ROW" U V`), "", "", false)
	f.Add("3 2\n(0, 1) 1 x\n1 2\n", "2", "1", false)
	f.Fuzz(func(t *testing.T, file, from, to string, header bool) {
		g, err := Read(
			strings.NewReader(file),
			Limits{Bytes: 1 << 14, Nodes: 100, Edges: 200},
			Choices{Columns: [2]string{from, to}, Header: &header, Bipartite: new(len(file)%2 == 0)},
		)
		if err == nil && g.Table != nil && (len(g.Table.Header) > 0) != header {
			t.Fatalf("got the header %q", g.Table.Header)
		}
	})
}
