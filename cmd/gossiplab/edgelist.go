package main

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// edgeList is where graph --out goes. Its zero value writes nothing.
type edgeList struct {
	w io.Writer
	// file is nil for standard output.
	file *draft
}

func (f *graphFlags) openEdgeList(stdout io.Writer, plan sweep.Plan) (edgeList, error) {
	switch edges := expectedEdges(plan.Job(0).Graph); {
	case f.out == "":
		return edgeList{}, nil
	case plan.Len() > 1:
		return edgeList{}, setting.Refuse("out", "an edge list is of one graph, and these settings make %s; use no lists", words.Count(plan.Len()))
	case edges > float64(fileLimits.Edges):
		return edgeList{}, setting.Refuse("out", "the list would have about %s edges, and the limit is %s; use a lower n or degree",
			words.Count(edges), words.Count(fileLimits.Edges))
	case f.out == standardStream:
		return edgeList{w: stdout}, nil
	case sameFile(f.out, f.edges.path):
		return edgeList{}, setting.Refuse("out", "%s is the file of --edges; choose another name", f.out)
	}
	file, err := newDraft(f.out, "a plain edge list", func(line string) bool { return strings.Trim(line, "0123456789\n") == " " })
	if err != nil {
		return edgeList{}, refuseFile("out", f.out, err)
	}
	return edgeList{file, file}, nil
}

func expectedEdges(spec graph.Spec) float64 {
	if spec.Model == graph.Complete {
		return float64(spec.N) * spec.Degree / 2
	}
	edges, _ := spec.Cost()
	return edges
}

func (l edgeList) write(g graph.Graph) error {
	if l.w == nil {
		return nil
	}
	out := bufio.NewWriterSize(l.w, 1<<16)
	for u, later := range g.Rows {
		start := strconv.Itoa(int(u)) + " "
		for _, v := range later {
			line := strconv.AppendInt(append(out.AvailableBuffer(), start...), int64(v), 10)
			if _, err := out.Write(append(line, '\n')); err != nil {
				return err
			}
		}
	}
	if err := out.Flush(); err != nil || l.file == nil {
		return err
	}
	return l.file.publish()
}

func (l edgeList) discard() {
	if l.file != nil {
		l.file.discard()
	}
}
