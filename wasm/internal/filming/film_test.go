package filming

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// filmedRun is a finished run with its film.
type filmedRun struct {
	*Run
	film    *film.Film
	summary Summary
	record  run.Record
}

func filmRun(t *testing.T, query string) filmedRun {
	t.Helper()
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	job, err := run.NewJob(config, nil, run.Browser)
	if err != nil {
		t.Fatal(err)
	}
	filmed := Start(context.Background(), job, job.Graph)
	record, err := filmed.Finish(knowledge.Effort{})
	if err != nil {
		t.Fatal(err)
	}
	made, summary := filmed.Film(record.Steps)
	return filmedRun{filmed, made, summary, record}
}

// exactlyKnown counts by the backward pass, which the film does not use.
func (r filmedRun) exactlyKnown(node int32, step int) (count float64) {
	for message, held := range r.History.HeldAt([]knowledge.Place{{Cell: node, Step: step}}) {
		if held && r.Failures.Healthy(int32(message)) {
			count++
		}
	}
	return count
}

func TestColoursAndTheChartAreExact(t *testing.T) {
	r := filmRun(t, "algorithm=fast&n=700&failures=40&fail-at=random")
	for _, step := range []int{0, 3, 17, r.record.Steps} {
		levels, _ := r.film.After(step)
		sum := 0.0
		for _, v := range r.Failures.HealthyNodes() {
			known := r.exactlyKnown(v, step)
			sum += known
			if levels[v] != task.LevelOf(known, 660) {
				t.Fatalf("after step %d node %d knows %v, and has level %d", step, v, known, levels[v])
			}
		}
		if want := sum / 660 / 660; math.Abs(r.summary.Known[step]-want) > 1e-12 {
			t.Errorf("after step %d the chart has %v, want %v", step, r.summary.Known[step], want)
		}
	}
}

func TestASampleIsLabelledAndEstimatesWell(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=12000")
	if r.summary.Drawn != sampleSize || r.summary.Followed != knowledge.Block {
		t.Fatalf("labelled as %d nodes and %d messages", r.summary.Drawn, r.summary.Followed)
	}
	sum := 0.0
	for v := range int32(300) {
		sum += r.exactlyKnown(v, 7)
	}
	if want := sum / 300 / 12000; math.Abs(r.summary.Known[7]/want-1) > 0.1 {
		t.Errorf("estimates %v, and 300 exact counts give %v", r.summary.Known[7], want)
	}
}

func TestANodeHasOnePlaceWhateverTheAlgorithm(t *testing.T) {
	for _, graph := range []string{"n=9000", "n=200&degree=3"} {
		a, b := filmRun(t, "algorithm=fast&"+graph), filmRun(t, "algorithm=memory&trees=2&"+graph)
		if !slices.Equal(a.film.Nodes, b.film.Nodes) || !reflect.DeepEqual(a.film.Layout, b.film.Layout) {
			t.Errorf("%s: the layouts differ", graph)
		}
		_, marks := b.film.After(1)
		if !slices.ContainsFunc(marks, func(r calls.Mark) bool { return r&calls.Star != 0 }) {
			t.Errorf("%s: no leader is drawn", graph)
		}
	}
}

func TestForcesKeepNeighboursClose(t *testing.T) {
	made := filmRun(t, "algorithm=push-pull&n=300&degree=3").film
	distance := func(a, b int) float64 {
		p, q := made.Layout.Points[a], made.Layout.Points[b]
		return math.Hypot(float64(p.X-q.X), float64(p.Y-q.Y))
	}
	var alongEdges, anyPairs float64
	for i, edge := range made.Edges {
		alongEdges, anyPairs = alongEdges+distance(int(edge.A), int(edge.B)), anyPairs+distance(i%300, (7*i+1)%300)
	}
	if !(alongEdges < anyPairs/3) {
		t.Errorf("edges add up to %.0f, and as many random pairs to %.0f", alongEdges, anyPairs)
	}
}

func TestTheMatrixFillsFromTheDiagonal(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=1000")
	matrix, note := r.Matrix()
	size := int(matrix.Size)
	if !slices.Equal(note, []string{"8 nodes to a row"}) || size != 125 {
		t.Fatalf("%d bins: %s", size, note)
	}
	for i, cell := range matrix.Cells[:size*size] {
		if (cell != film.Empty) != (i/size == i%size) {
			t.Fatalf("at the start, row %d and column %d have %d", i/size, i%size, cell)
		}
	}
	last := len(matrix.Cells) - size*size
	if slices.Min(matrix.Cells[last:]) != film.Full || slices.Min(matrix.Cells[last-size*size:last]) == film.Full {
		t.Error("the matrix is not full after exactly the last step")
	}
}

func TestTheNodesShownAsCutOffAreTheUngathered(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=1000&seed=2&failures=50&trees=2&gather=apart")
	cut := len(slices.DeleteFunc(slices.Clone(r.film.LeftOutAt), func(step int32) bool { return step == film.Never }))
	if cut == 0 || cut != *r.record.Ungathered || len(r.Trees().Spreads) != 4 {
		t.Errorf("%d are cut off, %d ungathered, with %d trees to show",
			cut, *r.record.Ungathered, len(r.Trees().Spreads))
	}
}

func TestEveryViewOfEveryCornerCaseDrawsFiniteShapes(t *testing.T) {
	for _, algorithm := range protocol.Algorithms {
		for _, settings := range []string{
			"n=2", "n=3&failures=3", "n=30&degree=0", "n=30&max-steps=0", "n=40&graph=regular&degree=2&max-steps=9",
			"n=5&graph=barbell", "n=50&degree=2&failures=9&fail-at=random&trees=2", "n=30&leader=elect&candidate-chance=0",
		} {
			r := filmRun(t, "algorithm="+algorithm.Name+"&"+settings)
			pane := scene.Pane{Box: scene.Box{Width: 300, Height: 200}}
			pane.Load("film", film.Encode(r.film))
			for _, kind := range film.PartKinds[1:] {
				data, _ := r.Part(PartRequest{Name: kind.Name, Node: 1})
				pane.Load(kind.Name, data)
			}
			for _, view := range scene.Views {
				look := &scene.Look{View: view.Name, Camera: scene.Camera{Zoom: 1}, Pixel: 1, TextScale: 1, Selected: 1}
				for pane.Time = 0; pane.Time < float64(r.record.Steps+1); pane.Time += 0.7 {
					pane.Cells(look)
					r.Inspect(1, int(pane.Time))
					vertices := pane.Shapes(look)
					isFar := func(v scene.Vertex) bool { return !(v.DstX*v.DstX+v.DstY*v.DstY < 1e6) }
					if len(vertices) == 0 || slices.ContainsFunc(vertices, isFar) {
						t.Fatalf("%s, %s, %s view at %.1f: no shapes, or one far outside",
							algorithm.Name, settings, view.Name, pane.Time)
					}
				}
			}
		}
	}
}
