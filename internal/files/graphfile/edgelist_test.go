package graphfile

import "testing"

var edgeLists = []readCase{
	{"spaces and tabs mixed", " 0  1\n1\t2 \n2 3", "0-1 1-2 2-3", ""},
	{"tabs and names with spaces", "New York\tSan Jose\nSan Jose\tReno\n", "New York-San Jose San Jose-Reno", ""},
	{"commas and numbered names", "Room 1, Room 2\nRoom 2, Hall\n", "Room 1-Room 2 Room 2-Hall", ""},
	{"semicolons and decimal commas", "a;b;1,5\nb;c;2,5\n", "a-b b-c", "Only columns 1 and 2"},
	{"spaces and decimal commas", "a b 1,5\nb c 2,5\n", "a-b b-c", "Only columns 1 and 2"},
	{"space, then a tab before the weight", "1 2\t0.5\n2 3\t0.5\n", "1-2 2-3", "Only columns 1 and 2"},
	{"declared separator", "sep=:\na:b\nb:c\n", "a-b b-c", ""},
	{"quotes", `"Lee, A","B ""x"""` + "\n" + `"Lee, A",c`, `Lee, A-B "x" Lee, A-c`, ""},
	{"quotes and spaces", "\"New York\" Reno\nReno \"San Jose\"\n", "New York-Reno Reno-San Jose", ""},
	{"cell of several lines", "from,to,why\na,b,\"x\ny,z\"\nb,c,w\n", "a-b b-c", "Line 1 was taken as the header"},
	{"comments and empty rows", "# x\n\n% y\na,b\n,,\n  # z\nb,c,\n", "a-b b-c", ""},
	{"code fence", "```csv\na,b\n```\n", "a-b", ""},
	{"trailing comment", "a b # old friends\nb c\n", "a-b b-c", ""},
	{"hash in a name", "A# B#\nB# #c\n", "A#-B# B#-#c", ""},
	{"networkx", "a b {'weight': 3, 'c': 'x y'}\nb c {'weight': 1, 'c': 2}\nc d {}\n", "a-b b-c c-d", "braces"},
	{"optional weight", "0 1\n1 2 0.5\n2 3\n", "0-1 1-2 2-3", "line 2"},
	{"weight on the first row only", "a b 2\nb c\nc d\n", "a-b b-c c-d", "line 1"},
	{"words after numbers", "0 1 kin\n1 2 old friend\n", "0-1 1-2", "Only columns"},
	{"three weighted edges", "0 1 5\n1 2 3\n0 2 4\n", "0-1 0-2 1-2", "Only columns"},
	{"loop", "a b\nc c\nb a\n", "a-b c", "Dropped 1 loop"},
	{"repeats", "a b\nb a\na b\n", "a-b", "Dropped 2 repeated edges"},
	{"Windows-1252", "Zo\xeb,Ren\xe9\n", "Zoë-René", "Windows-1252"},
	{
		"SNAP",
		"# Directed graph: x\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n4\t90\n90\t7\n",
		"4-90 7-90",
		"Directions",
	},
	{"KONECT", "% asym positive\n% 2 3 3\n1 2 4 99\n2 3 1\n", "1-2 2-3", "Directions"},
	{"KONECT bipartite", "% bip unweighted\n1 1\n1 2\n2 1\n", "L1-R1 L1-R2 R1-L2", "bipartite"},
}

var headers = []readCase{
	{"Gephi", "Id,Source,Target,Type\n0,a,b,Directed\n1,b,c,Directed\n", "a-b b-c", `"Source" and "Target"`},
	{"pandas", ",who,whom\n0,a,b\n1,b,c\n", "a-b b-c", `"who" and "whom"`},
	{"pandas without names", ",0,1\n0,5,6\n1,6,7\n", "5-6 6-7", "header"},
	{"R write.table", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b b-c", "columns 2 and 3"},
	{"Neo4j", ":START_ID,role,:END_ID\na,x,b\nb,x,c\n", "a-b b-c", "columns 1 and 3"},
	{"in a comment", "# id,source,target\n0,5,6\n1,6,7\n", "5-6 6-7", "header"},
	{"decides the separator", "Source,Target,Tags\na,b,x;y\nb,c,x;z\n", "a-b b-c", "header"},
	{"titles", "Friends, 2020\nby class,,\n\nfrom,to\na,b\n", "a-b", `Lines 1 ("Friends, 2020") to 2`},
	{"title over numbers", "Figure 1 of the book\n0 1\n1 2\n", "0-1 1-2", "title"},
	{"title over names", "Friends\na,b\nb,c\n", "a-b b-c", "title"},
	{"title with from and to", "Mail from staff to staff\na b\nb c\n", "a-b b-c", "title"},
	{"unknown words over numbers", "My graph\nu,v\n0,1\n1,2\n", "0-1 1-2", `"u" and "v"`},
	{"unknown words over weights", "who,whom,days\na,b,3\nb,c,4\n", "a-b b-c", `"who" and "whom"`},
	{"numbered words", "gene1,gene2\nTP53,MDM2\n", "TP53-MDM2", "header"},
	{"repeated", "from,to\na,b\nfrom,to\nb,c\n", "a-b b-c", "1 repeat of the header"},
	{"nodes named source and target", "source target\nsource a\na target\n", "source-target source-a target-a", ""},
	{"nodes named node1 and node2", "node1 node2\nnode2 node3\n", "node1-node2 node2-node3", ""},
	{"counts", "4 2\n0 1\n1 2\n", "0-1 1-2 3", "numbers of nodes and edges"},
	{"counts from 1", "3 3 2\n1 2\n2 3\n", "1-2 2-3", "numbers of nodes and edges"},
	{"an edge that is no count", "3 1\n1 2\n0 2\n0 3\n", "0-2 0-3 1-2 1-3", ""},
}

var doubtfulLists = []readCase{
	{"unknown words over names", "Person,Friend\na,b\nb,c\n", "Person-Friend a-b b-c", "If it is a header"},
	{"counts that do not add up", "3 9\n0 1\n1 2\n", "0-1 1-2 3-9", "lists 2 edges below it"},
	{"fewer edges than announced", "# Nodes: 9 Edges: 20\n0 1\n", "0-1", "cut short"},
	{"short last row", "from,to,w\na,b,1\nb,c", "a-b b-c", "cut short"},
	{"two kinds of number", "user,film\n1,2\n2,3\n", "1-2 2-3", "--bipartite"},
	{"hashtags", "#go,#wasm\nweb,#wasm\n", "web-#wasm", `line 1 ("#go,#wasm")`},
	{"two separators", "a,b,x;y\nb,c,x;y\n", "a,b,x-y y-b,c,x", "not at each comma"},
	{"total", "1,2\n2,3\nTotal,2\n", "1-2 2-3 2-Total", `"Total" is not`},
	{"missing value", "a,b\nb,NA\n", "a-b b-NA", "missing value"},
	{"case", "Ann,Bo\nBo,ann\n", "Ann-Bo Bo-ann", `"Ann" and "ann"`},
	{"no-break space", "a b,c\nc,a\u00a0b\n", "a b-c c-a\u00a0b", "look alike"},
	{"two forms of an accent", "\u00e9,c\nc,e\u0301\n", "\u00e9-c c-e\u0301", "NFC"},
	{"weight first", "0.5 1 2\n0.5 2 3\n", "0.5-1 0.5-2", "not whole"},
	{"nodes without a header", "1,a\n2,b\n3,c\n", "1-a 2-b 3-c", "table of nodes"},
}

var numberings = []readCase{
	{"numeric order", "1 10\n10 9\n-3 9\n-20 1\n", "-20-1 -3-9 1-10 9-10", ""},
	{"order of appearance", "z y\ny a\n", "z-y y-a", ""},
	{
		"past 64 bits",
		"18446744073709551617 18446744073709551616\n5 18446744073709551616\n",
		"5-18446744073709551616 18446744073709551616-18446744073709551617",
		"",
	},
	{"numpy", "1.000e+01 2.000e+00\n2.000e+00 0.000e+00\n", "0.000e+00-2.000e+00 2.000e+00-1.000e+01", ""},
	{"one column of floats", "1,2.0\n2,3.0\n", "1-2.0 2.0-3.0", "one node"},
	{"leading zeros", "007 7\n7 2\n", "2-7 7-007", "different nodes"},
	{"rounded by a spreadsheet", "1.23457E+11,5\n5,6\n", "5-6 5-1.23457E+11", "rounded"},
}

var brokenLists = []refusal{
	{"empty", "", 0, "no edges"},
	{"only a header", "Source,Target\n", 0, "no edges"},
	{"only loops", "a a\n", 0, "no edges"},
	{"one name", "a b\n\nb c\nd\n", 4, `"d" lacks one of the two names`},
	{"one name with a space", "San Jose,New York\nNew York,Las Vegas\nSan Diego\n", 3, "comma-separated"},
	{"empty cell", "a,b\n,c\nb,c\n", 2, "lacks"},
	{"line after a cell of two lines", "from,to,why\na,b,\"x\ny\"\nc\n", 4, "lacks"},
	{"open quote", "a,b\nb,c\nc,\"d\n", 3, "never closed"},
	{"quote closed lines later", "a,b\nb,c\nc,\"d\ne,f\"\n", 3, "several lines"},
	{"text after a quote", "a,b\nb,c\n\"c\"x,d\n", 3, "closing quote"},
	{"colour code", "a b\nb \x1b[1mc\x1b[0m\n", 2, "control character"},
	{"mixed separators", "a b\nb c\nc, d\n", 3, "one separator"},
	{"name split into the weight", "from to weight\nReno Boston 2\nNew York Boston\n", 3, "where the weight should be"},
	{"unquoted comma", "from,to\na,b\nLee, A,b\n", 3, "the header has 2"},
	{"names with spaces", "Ann Lee Bob Ray\nBob Ray Cy Fox\n", 1, "quotes"},
	{"one name with spaces", "Reno Boston\nNew York Boston\n", 2, "quotes"},
	{"first name with spaces", "New York Boston\nBoston Reno\n", 1, "quotes"},
	{"cut short", "1 2 7\n2 3 7\n3 4", 3, "cut short"},
}

var lookalikes = []refusal{
	{"adjacency list", "0 1 2\n1 2\n2\n", 2, "adjacency list"},
	{"adjacency list of names", "a,b,c\nb,c\nc,d\n", 2, "adjacency list"},
	{"adjacency list of a ring", "0 1 4\n1 0 2\n2 1 3\n3 2 4\n4 3 0\n", 1, "adjacency list"},
	{"adjacency list with colons", "a: b, c\nb: c, d\n", 1, "adjacency list"},
	{"multiline adjacency list", "0 2\n1 {}\n2 {}\n1 1\n2 {}\n", 2, "lacks"},
	{"arrows", "a -> b\nb -> c\n", 1, "arrow"},
	{"Gephi nodes", "Id,Label,Class\n0,a,1\n1,b,1\n", 1, "table of nodes"},
	{"Pajek", "% x\n*Vertices 2\n1 \"a\"\n", 2, "Pajek"},
	{"GML", "Creator \"x\"\ngraph\n[\n", 2, "GML"},
	{"JSON", `{"nodes": [], "links": []}`, 1, "JSON"},
	{"tuples", "(0, 1)\n(1, 2)\n", 1, "Python"},
	{"DIMACS", "c x\np edge 2 1\ne 1 2\n", 2, "DIMACS"},
	{"DL", "DL n=2\ndata:\n1 2\n", 1, "UCINET"},
	{"GDF", "nodedef>name VARCHAR,label VARCHAR\n", 1, "GDF"},
	{"TGF", "1 a\n2 b\n#\n1 2\n", 1, "Trivial Graph Format"},
}

func TestEdgeLists(t *testing.T)            { checkReads(t, edgeLists) }
func TestHeadersAndTitles(t *testing.T)     { checkReads(t, headers) }
func TestAmbiguitiesAreNoted(t *testing.T)  { checkReads(t, doubtfulLists) }
func TestNumbering(t *testing.T)            { checkReads(t, numberings) }
func TestBrokenEdgeLists(t *testing.T)      { checkRefusals(t, roomy, brokenLists) }
func TestLookalikesAreRefused(t *testing.T) { checkRefusals(t, roomy, lookalikes) }
