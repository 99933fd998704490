package filming

import (
	"maps"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// replayTree finds a tree's branches, by child, from the calls alone. A branch that never carries messages back has
// no Until.
func replayTree(r filmedRun, wave *calls.Wave) map[uint16]film.Branch {
	branches := map[uint16]film.Branch{}
	for i, step := range r.Steps[:r.record.Steps] {
		for call := range step.All {
			if step.Wave != wave || call.Flow == calls.None {
				continue
			}
			sender, receiver := uint16(call.Caller), uint16(call.Callee)
			if call.Flow == calls.Pull {
				sender, receiver = receiver, sender
			}
			_, isInTree := branches[receiver]
			if step.Payload == calls.Token && !isInTree && !slices.Contains(wave.Roots, int32(receiver)) {
				branches[receiver] = film.Branch{Link: film.Link{From: sender, To: receiver, Since: int32(i + 1)}}
			}
			if branch, exists := branches[sender]; step.Payload != calls.Token && exists && branch.From == receiver {
				branch.Until = int32(i + 1)
				branches[sender] = branch
			}
		}
	}
	for _, child := range slices.Collect(maps.Keys(branches)) {
		for branch, exists := branches[child]; exists; branch, exists = branches[branch.From] {
			branch.Load++
			branches[branch.To] = branch
		}
	}
	return branches
}

func TestBranchesLastFromTheTokenUntilTheyCarryMessagesBack(t *testing.T) {
	for _, query := range []string{"n=12", "n=1000", "n=300&trees=3&gather=apart", "n=200&leader=elect", "n=300&failures=30"} {
		r := filmRun(t, "algorithm=memory&"+query)
		for i, wave := range r.Network.Gathering.Waves {
			replayed, branches := replayTree(r, wave), r.film.TokenTrees[i].Branches
			if len(branches) != len(replayed) || len(branches) < r.Params.N*9/10 {
				t.Fatalf("%s: tree %d has %d branches, want %d", query, i, len(branches), len(replayed))
			}
			for _, branch := range branches {
				want := replayed[branch.To]
				if !r.Failures.Healthy(int32(want.From)) || !r.Failures.Healthy(int32(want.To)) {
					want.Until = branch.Until // no call shows when its turn came
				}
				if branch != want {
					t.Fatalf("%s: tree %d has the branch %+v, want %+v", query, i, branch, want)
				}
			}
		}
	}
}

func TestALargeTreeKeepsItsTrunk(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=4000")
	branches := r.film.TokenTrees[0].Branches
	connected := map[uint16]bool{uint16(r.Network.Gathering.Roots[0]): true}
	for _, branch := range branches {
		if !connected[branch.From] {
			t.Fatalf("the branch %+v is not connected to the leader", branch)
		}
		connected[branch.To] = true
	}
	if len(branches) != maxBranches {
		t.Errorf("it has %d branches", len(branches))
	}
}

func TestTheTreeIsDrawnUntilItIsUsedAndStandsStillWithinAStep(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=1000&seed=10")
	replayed := replayTree(r, r.Network.Gathering.Waves[0])
	backdropAt := func(time float64) []scene.Vertex {
		pane, look := r.paneAt(scene.Network, time)
		pane.Shapes(look)
		return pane.Backdrop()
	}
	for step := range r.record.Steps {
		want := 0
		for _, branch := range replayed {
			if int(branch.Since) <= step && step < int(branch.Until) {
				want++
			}
		}
		backdrop := backdropAt(float64(step))
		if len(backdrop) != 4*want || step == 22 && want != 999 {
			t.Errorf("after step %d, %d of %d branches are drawn", step, len(backdrop)/4, want)
		}
		if !slices.Equal(backdrop, backdropAt(float64(step)+0.5)) {
			t.Errorf("the tree changes while the calls of step %d are under way", step+1)
		}
	}
}

func TestATreeThatWaitsForAnotherShowsOnlyItsTrunk(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=1000&trees=2")
	pane, look := r.paneAt(scene.Network, float64(r.Network.Gathering.After))
	pane.Shapes(look)
	// The second tree has just grown, and the first is gathered next.
	if got, want := len(pane.Backdrop())/4, 24+len(r.film.TokenTrees[1].Branches); got != want {
		t.Errorf("%d branches are drawn, want %d", got, want)
	}
}

func TestNothingButTheTreeHasTheRunsColourWhileOnlyTheTokenMoves(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=1000")
	for _, time := range []float64{10.5, 15, float64(r.Network.Gathering.After)} {
		pane, look := r.paneAt(scene.Network, time)
		triangles := 0
		shapes := pane.Shapes(look)
		// The run's colour is red, and the palette has no red in it.
		for _, v := range shapes[len(pane.Backdrop()):] {
			if v.ColorR > 0 {
				t.Fatalf("at %v a shape has the run's colour: %+v", time, v)
			}
			if v.Custom3 == scene.KindTriangle {
				triangles++
			}
		}
		if triangles == 0 {
			t.Errorf("at %v no token is drawn", time)
		}
	}
}
