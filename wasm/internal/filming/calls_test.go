package filming

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

func (r filmedRun) callsPane(width float32, scale film.CallScale) (*scene.Pane, *scene.Look) {
	pane, look := r.paneAt("calls", float64(r.record.Steps))
	pane.Calls, pane.Box.Width = r.Calls(), width
	look.Scale = scale.Union(pane.Calls.Scale(r.record.Steps))
	return pane, look
}

// marks returns the quads that have the pane's colour and are higher than the line under a phase.
func marks(vertices []scene.Vertex) (found [][]scene.Vertex) {
	for quad := range slices.Chunk(vertices, 4) {
		if quad[0].ColorR > 0 && quad[0].Custom1 > 0.5 {
			found = append(found, quad)
		}
	}
	return found
}

func TestEveryAlgorithmHasOneMarkForEachCallOfTheShownNodes(t *testing.T) {
	type cell struct{ node, step int32 }
	for _, algorithm := range protocol.Algorithms {
		r := filmRun(t, "n=120&loss=0.1&failures=9&fail-at=3&duration=60&algorithm="+algorithm.Name)
		pane, look := r.callsPane(4000, film.CallScale{})
		made, lost := map[cell]int32{}, map[cell]int32{}
		for i, step := range r.Steps[:r.record.Steps] {
			for call := range step.All {
				made[cell{call.Caller, int32(i + 1)}]++
				if r.isLost(i+1, call.Caller, call.Callee, call.Flow) {
					lost[cell{call.Caller, int32(i + 1)}]++
				}
			}
		}
		want, rows := map[int32]int{}, pane.Calls.Rows
		for i, got := range pane.Calls.Cells {
			at := cell{rows[i%len(rows)].Node, int32(i/len(rows) + 1)}
			if got.Made != made[at] || got.Lost != lost[at] {
				t.Fatalf("%s: %+v has %+v, want %d and %d", algorithm.Name, at, got, made[at], lost[at])
			}
			if made[at] > lost[at] {
				want[at.node]++
			}
		}
		// A click on a mark must pick the node that made the call.
		got := map[int32]int{}
		for _, quad := range marks(slices.Clone(pane.Shapes(look))) {
			got[pane.Pick(look, quad[0].DstX+1, (quad[0].DstY+quad[3].DstY)/2).Node]++
		}
		if len(want) == 0 || !maps.Equal(got, want) {
			t.Errorf("%s: the marks by node are %v, want %v", algorithm.Name, got, want)
		}
	}
}

func TestACallTakesTheSameInkInEveryPaneEvenIfColumnsAreMerged(t *testing.T) {
	for _, queries := range [][]string{
		{"algorithm=push-pull&n=30", "algorithm=fast&n=1000", "algorithm=memory&n=1000"},
		{"algorithm=push-pull&n=30", "algorithm=fast&n=1000&preset=proof", "algorithm=swim&n=20&duration=5000"},
	} {
		var runs []filmedRun
		var scale film.CallScale
		for _, query := range queries {
			r := filmRun(t, query)
			runs, scale = append(runs, r), scale.Union(r.Calls().Scale(r.record.Steps))
		}
		var perCall []float64
		for _, r := range runs {
			pane, look := r.callsPane(700, scale)
			var area, calls float64
			for _, quad := range marks(pane.Shapes(look)) {
				area += float64(4 * quad[0].Custom0 * quad[0].Custom1 * quad[0].ColorA)
			}
			for _, cell := range pane.Calls.Cells {
				calls += float64(cell.Made - cell.Lost)
			}
			perCall = append(perCall, area/calls)
		}
		if !(slices.Max(perCall) < 1.02*slices.Min(perCall)) {
			t.Errorf("%q: a call takes the areas %v", queries, perCall)
		}
	}
}

func TestTheSampleOfRowsIsUniform(t *testing.T) {
	var tenths [10]float64
	const sizes = 500
	for n := 1000; n < 1000+sizes; n++ {
		for _, v := range uniformSample(n, maxCallRows) {
			tenths[10*int(v)/n]++
		}
	}
	for _, count := range tenths {
		if want := sizes * maxCallRows / 10.0; math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Errorf("the tenths of the nodes were chosen %v times", tenths)
		}
	}
}

func TestPhasesAreNamedAfterTheirMainStage(t *testing.T) {
	for query, want := range map[string]string{
		"algorithm=push-pull&n=100":        "",
		"algorithm=fast&n=1000":            "Push, Random walks, Push-pull",
		"algorithm=memory&n=1000":          "Tree grows, Gathering, Broadcast",
		"algorithm=memory&n=1000&loss=0.2": "Tree grows, Gathering, Broadcast",
		"algorithm=swim&n=10&duration=200": "",
	} {
		var labels []string
		for _, phase := range filmRun(t, query).summary.Phases {
			labels = append(labels, phase.Label)
		}
		if got := strings.Join(labels, ", "); got != want {
			t.Errorf("%s has the phases %q, want %q", query, got, want)
		}
	}
}
