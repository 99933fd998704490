package graphfile

import (
	"bufio"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/edgelist"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/graphxml"
)

// Writer is a format in which graphs are written.
type Writer struct {
	Kind    string // describes the files that it may overwrite
	opening string // the first line that it writes, if that is fixed
	write   func(*bufio.Writer, Export) (warnings []string)
	warning string // set if the extension promises another format
}

// WriterFor picks the format by the extension of the path. The default is a plain edge list.
func WriterFor(path string) Writer {
	w := Writer{Kind: "a plain edge list", write: edgelist.WritePlain}
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".csv":
		w.opening, w.write = edgelist.CSVHeader, edgelist.WriteCSV
	case ".graphml":
		w.Kind, w.opening, w.write = "a graph that this command wrote", graphxml.GraphMLOpening, graphxml.WriteGraphML
	case ".gml", ".gexf", ".net", ".dot", ".gv", ".json", ".mtx", ".xml", ".gz":
		w.warning = "The file holds lines of two node numbers, as " + ext + " is not written; .csv and .graphml are."
	}
	return w
}

// MayOverwrite reports whether a file with this first line may be overwritten.
func (w Writer) MayOverwrite(line string) bool {
	return line != "" && line == w.opening || strings.Trim(line, "0123456789\n") == " "
}

// Write writes the graph, and returns warnings about what the format leaves out or changes.
func (w Writer) Write(to io.Writer, g Export) (warnings []string, err error) {
	if slices.Equal(g.Names, core.Numbered(0, len(g.Names))) {
		g.Names = nil // they say no more than the nodes' numbers
	}
	out := bufio.NewWriterSize(to, 1<<16)
	warnings = w.write(out, g)
	if w.warning != "" {
		warnings = append(warnings, w.warning)
	}
	return warnings, out.Flush()
}
