package filming

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

const side = 300

func (r filmedRun) paneAt(view scene.ViewName, time float64) (*scene.Pane, *scene.Look) {
	focus, _ := r.Focus(0)
	opaque := scene.Colour{0, 0, 0, 1}
	return &scene.Pane{
			Parts:  film.Parts{Film: r.film, Focus: focus, Trees: r.Trees()},
			Box:    scene.Box{Width: side, Height: side},
			Colour: scene.Colour{1, 0, 0, 1},
			Time:   time,
		},
		&scene.Look{
			View:      view,
			Camera:    scene.Camera{Zoom: 1},
			Pixel:     1,
			TextScale: 1,
			Selected:  -1,
			Palette:   scene.Palette{Ink: opaque},
		}
}

// ink adds up the area of the lines in neutral ink, times their opacity.
func ink(vertices []scene.Vertex) (sum float64) {
	for quad := range slices.Chunk(vertices, 4) {
		if v := quad[0]; v.Custom0 > 0 && v.Custom1 == 0 && v.ColorR == 0 {
			sum += float64(4 * (v.Custom0 + v.Custom2) * v.Custom2 * (v.ColorA + quad[1].ColorA) / 2)
		}
	}
	return sum
}

func TestInkFollowsTheCallsAtEverySize(t *testing.T) {
	for _, n := range []string{"300", "1000", "4000", "20000"} {
		busy, quiet := filmRun(t, "algorithm=push-pull&n="+n), filmRun(t, "algorithm=fast&n="+n)
		step := 1 + slices.IndexFunc(quiet.Steps, func(step *calls.Step) bool { return step.Payload == calls.Walks })
		calls := float64(busy.Steps[step-1].Count()) / float64(quiet.Steps[step-1].Count())
		for _, time := range []float64{float64(step) - 0.5, float64(step)} {
			inkOf := func(r filmedRun) float64 {
				pane, look := r.paneAt(scene.Network, time)
				return ink(pane.Shapes(look))
			}
			if ratio := inkOf(busy) / inkOf(quiet); calls < 7 || ratio < calls/2 {
				t.Errorf("n = %s at %v: %.1f times the calls take %.1f times the ink", n, time, calls, ratio)
			}
		}
	}
}

func TestACloseUpDrawsAWedgeTowardsEachMessageHeld(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=12&max-steps=2")
	pane, look := r.paneAt(scene.Network, 2)
	drawn := make([]uint32, 12)
	for quad := range slices.Chunk(pane.Shapes(look), 4) {
		if quad[0].Custom3 != -2 {
			continue
		}
		x, y := (quad[0].DstX+quad[2].DstX)/2, (quad[0].DstY+quad[2].DstY)/2
		turns := math.Atan2(float64(quad[1].DstX-quad[0].DstX), float64(quad[0].DstY-quad[1].DstY)) / (2 * math.Pi)
		drawn[pane.Pick(look, x, y).Node] |= 1 << (int(math.Round(12*turns+12)) % 12)
	}
	for v, want := range replay(r)[2].nodes {
		if drawn[v] != want.mask() {
			t.Errorf("node %d has the wedges %012b, and holds %012b", v, drawn[v], want.mask())
		}
	}
}

func TestAClickOnAWalkPicksIt(t *testing.T) {
	r := filmRun(t, "algorithm=fast&n=100")
	step := 1 + slices.IndexFunc(r.Steps, func(step *calls.Step) bool { return step.Payload == calls.NewWalks })
	pane, look := r.paneAt(scene.Network, float64(step))
	picked := map[int32]bool{}
	for at := range side * side / 4 {
		picked[pane.Pick(look, float32(2*at%side), float32(2*(2*at/side))).Walk] = true
	}
	if walks := int(r.Steps[step-1].Count()); len(picked)-1 != walks {
		t.Errorf("%d of %d walks can be picked", len(picked)-1, walks)
	}
}

func TestNoMarkOfASmallGraphIsClipped(t *testing.T) {
	for _, n := range []string{"2", "8", "20", "32", "33", "60"} {
		for _, query := range []string{"algorithm=election&candidate-chance=1", "algorithm=broadcast-push&graph=ring", "algorithm=election&graph=grid"} {
			for _, view := range []scene.ViewName{scene.Network, scene.Follow, scene.Tree} {
				pane, look := filmRun(t, query+"&n="+n).paneAt(view, 0)
				for _, v := range pane.Shapes(look) {
					if v.Custom3 == -1 &&
						(min(v.DstX, v.DstY) < -3 || max(v.DstX, v.DstY) > side+3) { // its halo may be
						t.Fatalf("%s, n = %s, %s view: a star reaches %v, %v", query, n, view, v.DstX, v.DstY)
					}
				}
			}
		}
	}
}

func TestTheNodesOfASmallTreeStandClearOfEachOther(t *testing.T) {
	for _, query := range []string{"algorithm=push-pull", "algorithm=fast", "algorithm=memory", "algorithm=memory&seed=2&failures=3"} {
		r := filmRun(t, query+"&n=30")
		focus, _ := r.Focus(0)
		for _, spread := range append(r.Trees().Spreads, focus.Message) {
			// In a pane of 280 pixels, the star is about a tenth of the way to the rim.
			if spread.Layout.Spacing < 0.1 {
				t.Errorf("%s: two nodes are %v apart", query, spread.Layout.Spacing)
			}
		}
	}
}

func TestEachSignalIsCalledByItsOwnName(t *testing.T) {
	for query, want := range map[string]string{"algorithm=election": "pushed a number", "algorithm=memory": "pushed the token"} {
		r := filmRun(t, query+"&n=20")
		lines := fmt.Sprint(r.Inspect(r.Steps[0].ByFlow[calls.Push].Caller[0], 1).Lines)
		if !strings.Contains(lines, want) {
			t.Errorf("%s: %s", query, lines)
		}
	}
}

func TestTheInspectorSaysWhereTheWayToTheLeaderIsBroken(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=256&fail-nodes=254@23") // node 75's way is 75 → 254 → 22
	for step, want := range map[int]bool{22: false, 23: true} {
		if lines := fmt.Sprint(r.Inspect(75, step).Lines); strings.Contains(lines, "Broken at node 254") != want {
			t.Errorf("after step %d: %s", step, lines)
		}
	}
}

func TestTheMatrixSaysThatItLeavesOutFailedNodes(t *testing.T) {
	for failures, want := range map[string]bool{"0": false, "100": true} {
		_, note := filmRun(t, "algorithm=push-pull&n=200&failures="+failures).Matrix()
		if slices.Contains(note, "Only healthy nodes count") != want {
			t.Errorf("with %s failures the note is %q", failures, note)
		}
	}
}

func TestCallsLieUnderTheNodesAndOnlyADoneNodeHasTheFullHue(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=1000")
	for _, step := range []int{7, 9} {
		pane, look := r.paneAt(scene.Network, float64(step))
		look.Palette.Surface = scene.Colour{1, 1, 1, 1}
		pane.Shapes(look)
		below, nodes, above := pane.Layers()
		levels, _ := r.film.After(step)
		if len(below) != 4*1000 || ink(below) == 0 || len(above) > 0 {
			t.Fatalf("step %d has %d shapes under the nodes, and %d over them", step, len(below)/4, len(above)/4)
		}
		for slot, level := range levels {
			if v := nodes[4*slot]; (v.ColorR == 1 && v.ColorG < 0.3) != (level == film.Full) {
				t.Fatalf("step %d: a node of level %d is %v", step, level, v)
			}
		}
	}
}

func TestACloseUpShowsThePacketsOfOneCallAndNoneInAPause(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=8")
	for time, want := range map[float64]int{1.5: 2, 2: 0} {
		pane, look := r.paneAt(scene.Network, time)
		look.Palette.Faint = scene.Colour{0, 1, 0, 1}
		rims, arrowheads := 0, 0
		for quad := range slices.Chunk(pane.Shapes(look), 4) {
			if v := quad[0]; v.Custom3 == scene.KindTriangle {
				arrowheads++
			} else if v.ColorG == 1 && v.ColorR == 0 {
				rims++
			}
		}
		if rims != 8+want || arrowheads != 8 {
			t.Errorf("at %v there are %d rims and %d arrowheads", time, rims, arrowheads)
		}
	}
}

func TestARoleIsListedForTheStepsThatShowIt(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=256")
	_, summary := r.Film(r.film.Steps())
	spans := map[string]string{}
	for _, role := range summary.Roles {
		spans[role.Mark] = fmt.Sprint(role.Spans)
	}
	if want := fmt.Sprintf("[[0 %d]]", r.film.Steps()); spans["star"] != want || spans["triangle"] != "[[0 22]]" {
		t.Errorf("the spans are %v", spans)
	}
}
