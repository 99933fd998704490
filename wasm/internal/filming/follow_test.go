package filming

import (
	"maps"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
)

// replayedCarriers counts the walks of each kind that hold a message after a step.
func replayedCarriers(r filmedRun, history []replayed, message int32, step int) map[film.Carrier]int {
	carriers := map[film.Carrier]int{}
	for walk, host := range history[step].hosts {
		if !history[step].walks[walk][message] {
			continue
		}
		carrier := film.Carrier{At: uint16(host), From: uint16(host)}
		for call := range r.Steps[step-1].All {
			if call.Walk == walk {
				carrier.From, carrier.IsNew = uint16(call.Caller), !history[step].packets[call.Caller].out[message]
			}
		}
		carriers[carrier]++
	}
	return carriers
}

func TestTheWalksThatCarryAMessageEqualAReplayOfTheTrace(t *testing.T) {
	for _, query := range []string{
		"n=20&walk-chance=0.6",
		"n=150&walk-chance=0.6&failures=8&fail-at=random&loss=0.1",
		"n=150&walk-chance=0.9&walk-moves=2&graph=regular&degree=4",
		"n=1100&final-steps=1", // The film has only every second walk.
	} {
		r := filmRun(t, "algorithm=fast&"+query)
		history := replay(r)
		for _, message := range []int32{0, 13} {
			focus, reach := r.Focus(message)
			for step := range history {
				carriers, got := focus.Carriers[r.film.Frame[step]], map[film.Carrier]int{}
				for _, carrier := range carriers {
					got[carrier]++
				}
				want := replayedCarriers(r, history, message, step)
				if !maps.Equal(got, want) || reach.Walks[step] != len(carriers) {
					t.Fatalf("%s, message %d, step %d: the %d carriers are %v, want %v",
						query, message, step, reach.Walks[step], got, want)
				}
			}
			if slices.Max(reach.Walks) == 0 {
				t.Errorf("%s: no walk carries message %d", query, message)
			}
		}
	}
}

func TestFollowDrawsEachWalkThatCarriesTheMessage(t *testing.T) {
	r := filmRun(t, "algorithm=fast&n=300")
	_, reach := r.Focus(0)
	for step, want := range reach.Walks {
		pane, look := r.paneAt(scene.Follow, float64(step))
		look.Palette.Suspect = scene.Colour{0, 1, 0, 1}
		cores := slices.DeleteFunc(pane.Shapes(look), func(v scene.Vertex) bool { return v.ColorG != 1 })
		if len(cores) != 4*want {
			t.Errorf("after step %d, %d of %d walks are drawn", step, len(cores)/4, want)
		}
	}
}

func TestFollowAndTreeColourARunOverItsOwnSteps(t *testing.T) {
	r := filmRun(t, "algorithm=push-pull&n=200")
	heardAt := make([]int, r.Params.N)
	history := replay(r)
	for v := range heardAt {
		heardAt[v] = slices.IndexFunc(history, func(now replayed) bool { return now.nodes[v][0] })
	}
	for _, view := range []scene.ViewName{scene.Follow, scene.Tree} {
		pane, look := r.paneAt(view, float64(r.record.Steps))
		for level := range look.Palette.Time {
			look.Palette.Time[level] = scene.Colour{0, float32(level), 1, 1}
		}
		nodes := slices.DeleteFunc(pane.Shapes(look), func(v scene.Vertex) bool { return v.ColorB != 1 })
		for v, step := range heardAt {
			if got, want := int(nodes[4*v].ColorG), 255*step/slices.Max(heardAt); got != want {
				t.Fatalf(
					"%s: node %d heard in step %d, and has colour %d of the ramp, want %d",
					view,
					v,
					step,
					got,
					want,
				)
			}
		}
	}
}
