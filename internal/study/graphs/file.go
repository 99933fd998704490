// Package graphs connects graph files to the simulator for the command line. It loads a user's graph, and
// describes or exports the graph of a run.
package graphs

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// limits bound a graph file, read or written.
var limits = graphfile.Limits{Bytes: 1e9, Nodes: setting.MaxNodes, Edges: 50_000_000}

// File is the user's graph file, with the flags that say how to read it. The zero value means that there is no
// file.
type File struct {
	Path               string // - is standard input
	Columns, Header    string
	Bipartite, Largest bool
}

// Imply sets graph=file among the given settings if there is a file. It refuses settings that the file
// decides, and flags that need a file when there is none.
func (f File) Imply(given map[string]string) error {
	const needsFile = "it applies to a graph file; add --edges FILE"
	model, hasModel := given[setting.Graph]
	model = strings.ToLower(model)
	switch {
	case f.Path == "" && f.Largest:
		return setting.Refuse("largest-component", needsFile)
	case f.Path == "" && f.Columns != "":
		return setting.Refuse("columns", needsFile)
	case f.Path == "" && f.Header != "":
		return setting.Refuse("header", needsFile)
	case f.Path == "" && f.Bipartite:
		return setting.Refuse("bipartite", needsFile)
	case f.Path == "" && strings.Contains(model, graph.File):
		return setting.Refuse(setting.Graph, "file needs a graph file; add --edges FILE")
	case f.Path == "":
		return nil
	case hasModel && model != graph.File:
		return setting.Refuse(setting.Graph, "%s and --edges both give a graph; leave one out", words.Quote(model))
	}
	for _, name := range []string{setting.N, setting.Degree} {
		if _, has := given[name]; has {
			return setting.Refuse(name, "the graph in --edges decides it; leave one out")
		}
	}
	given[setting.Graph] = graph.File
	return nil
}

// Choices parses the flags that say how to read a table of edges.
func (f File) Choices() (choices graphfile.Choices, err error) {
	if f.Bipartite {
		choices.Bipartite = new(true)
	}
	switch strings.ToLower(f.Header) {
	case "":
	case "yes", "true":
		choices.Header = new(true)
	case "no", "false":
		choices.Header = new(false)
	default:
		return choices, setting.Refuse("header", "%s is neither yes nor no", words.Quote(f.Header))
	}
	if f.Columns == "" {
		return choices, nil
	}
	// The flag is parsed as CSV, so that a name with a comma can be quoted.
	list := csv.NewReader(strings.NewReader(f.Columns))
	list.TrimLeadingSpace = true
	names, err := list.Read()
	if err != nil || len(names) != 2 || strings.TrimSpace(names[0]) == "" || strings.TrimSpace(names[1]) == "" {
		return choices, setting.Refuse("columns",
			"%s is not two columns; give two header names or numbers from 1, such as 2,3", words.Quote(f.Columns))
	}
	choices.Columns = [2]string{strings.TrimSpace(names[0]), strings.TrimSpace(names[1])}
	return choices, nil
}

// Name returns the file's name for use in messages.
func (f File) Name() string {
	if f.Path == "-" {
		return "standard input"
	}
	return f.Path
}

// Load returns the graph, and lines that say what was read.
func (f File) Load(stdin io.Reader, choices graphfile.Choices) (own *graph.UserGraph, report string, err error) {
	file, err := f.read(stdin, choices)
	if err != nil {
		return nil, "", err
	}
	if file.Table == nil && f.Bipartite {
		return nil, "", fmt.Errorf("--bipartite applies to a table of edges, but this is %s; leave it out", file.Format)
	} else if file.Table == nil && choices != (graphfile.Choices{}) {
		return nil, "", fmt.Errorf("--columns and --header apply to a table of edges, but this is %s; leave them out",
			file.Format)
	}
	defer debug.FreeOSMemory() // the text was several times the size of the graph
	own = &graph.UserGraph{Graph: graph.FromEdges(len(file.Names), file.Edges), Names: file.Names}
	parts := graph.Components(own, nil)
	read := fmt.Sprintf("Read %s as %s: %s, %s.",
		f.Name(), file.Format, sizeOf(own), words.Counted(parts.Count, "component"))
	lines := append([]string{read}, file.Notes...)
	if parts.Count > 1 && f.Largest {
		own = own.LargestComponent()
		lines = append(lines, "Kept the largest component: "+sizeOf(own)+".")
	} else if parts.Count > 1 {
		lines = append(lines, "No message can cross between components; --largest-component keeps only the largest ("+
			words.Counted(len(parts.Largest()), "node")+").")
	}
	return own, strings.Join(lines, "\n") + "\n", nil
}

func (f File) read(stdin io.Reader, choices graphfile.Choices) (*graphfile.Graph, error) {
	if f.Path == "-" {
		return graphfile.Read(stdin, limits, choices)
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > limits.Bytes {
		return nil, fmt.Errorf("the file is larger than the limit of %s; use a smaller file",
			words.Bytes(float64(limits.Bytes)))
	}
	return graphfile.Read(file, limits, choices)
}

func sizeOf(g graph.Graph) string {
	return words.Counted(g.Nodes(), "node") + ", " + words.Counted(g.Edges(), "edge")
}
