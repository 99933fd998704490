package filming

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The replay reads only what a trace has, and keeps a plain set of messages for each node, walk and pile.

type messageSet map[int32]bool

func (h messageSet) with(other messageSet) messageSet {
	union := maps.Clone(h)
	maps.Copy(union, other)
	return union
}

func (h messageSet) mask() (mask uint32) {
	for message := range h {
		mask |= 1 << message
	}
	return mask
}

type packets struct{ out, back messageSet }

type replayed struct {
	nodes []messageSet
	// packets has those of the step's calls by caller, and walks and hosts are by walk.
	packets map[int32]packets
	walks   map[int32]messageSet
	hosts   map[int32]int32
}

func replay(r filmedRun) []replayed {
	originals := make([]messageSet, r.Params.N)
	for v := range originals {
		originals[v] = messageSet{int32(v): true}
	}
	history, piles := []replayed{{nodes: originals}}, []messageSet(nil)
	for i, step := range r.Steps[:r.record.Steps] {
		before := history[i]
		now := replayed{slices.Clone(before.nodes), map[int32]packets{}, map[int32]messageSet{}, map[int32]int32{}}
		if step.Payload == calls.Walks {
			now.walks, now.hosts = maps.Clone(before.walks), maps.Clone(before.hosts)
		}
		if step.Payload == calls.NewPile {
			piles = slices.Clone(originals)
		}
		from := before.nodes
		if step.Payload == calls.NewPile || step.Payload == calls.Pile {
			from = slices.Clone(piles)
		}
		send := func(load messageSet, to int32) messageSet {
			now.nodes[to] = now.nodes[to].with(load)
			if piles != nil {
				piles[to] = piles[to].with(load)
			}
			return load
		}
		for call := range step.All {
			var sent packets
			switch carries := step.Carries(call); {
			case carries == "token":
			case carries == "all":
				if call.Flow&calls.Push != 0 {
					sent.out = send(from[call.Caller], call.Callee)
				}
				if call.Flow&calls.Pull != 0 {
					sent.back = send(from[call.Callee], call.Caller)
				}
			case call.Flow == calls.None:
				delete(now.hosts, call.Walk)
			default:
				sent.out = now.walks[call.Walk]
				if sent.out == nil {
					sent.out = from[call.Caller]
				}
				send(sent.out, call.Callee)
				now.walks[call.Walk], now.hosts[call.Walk] = now.nodes[call.Callee], call.Callee
			}
			now.packets[call.Caller] = sent
		}
		history = append(history, now)
	}
	return history
}

func (r filmedRun) healthyIn(messages messageSet) (count float64) {
	for message := range messages {
		if r.Failures.Healthy(message) {
			count++
		}
	}
	return count
}

var gossipRuns = []string{
	"algorithm=push-pull&degree=5&failures=3&fail-at=random",
	"algorithm=fast&walk-chance=0.6&failures=4&fail-at=random",
	"algorithm=fast&walk-chance=0.9&walk-moves=2&graph=regular&degree=4",
	"algorithm=memory&trees=2&gather=apart&failures=3",
	"algorithm=memory&leader=elect",
}

func TestWedgesAndLoadsEqualAReplayOfTheTrace(t *testing.T) {
	for _, query := range gossipRuns {
		for _, n := range []string{"&n=9", "&n=32", "&n=150"} {
			r := filmRun(t, query+n)
			made, healthy := r.film, float64(len(r.Failures.HealthyNodes()))
			check := func(step int, what string, want messageSet, level film.Level, mask func() uint32) {
				if level != task.LevelOf(r.healthyIn(want), healthy) || r.summary.IsCloseUp && mask() != want.mask() {
					t.Fatalf("%s%s, step %d: a %s has level %d, and should hold %v", query, n, step, what, level, want)
				}
			}
			for step, now := range replay(r) {
				levels, _ := made.After(step)
				for v, want := range now.nodes {
					check(step, "node", want, levels[v], func() uint32 {
						return made.CloseUp.Nodes[int(made.Frame[step])*r.Params.N+v]
					})
				}
				first, end := made.PulsesEnd[max(0, step-1)], made.PulsesEnd[step]
				if int(end-first) != len(now.packets) {
					t.Fatalf("%s%s, step %d: %d pulses for %d calls", query, n, step, end-first, len(now.packets))
				}
				for i := first; i < end; i++ {
					pulse := made.Pulses[i]
					if want := now.packets[int32(pulse.Caller)].out; want != nil {
						check(step, "packet", want, pulse.Out, func() uint32 { return made.CloseUp.Pulses[i][0] })
					}
					if want := now.packets[int32(pulse.Caller)].back; want != nil {
						check(step, "pulled packet", want, pulse.Back, func() uint32 {
							return made.CloseUp.Pulses[i][1]
						})
					}
				}
				queued := map[[2]int]bool{}
				for i, end := made.WalkersAfter(step); i < end; i++ {
					w := made.Walkers[i]
					check(step, "walk", now.walks[w.ID], w.Level, func() uint32 { return made.CloseUp.Walkers[i][0] })
					if host, isAlive := now.hosts[w.ID]; isAlive && host == int32(w.At) {
						queued[[2]int{int(w.At), int(w.QueueIndex)}] = true
					}
				}
				if len(queued) != len(now.hosts) {
					t.Fatalf("%s%s, step %d: %d walks have a place of their own, of %d",
						query, n, step, len(queued), len(now.hosts))
				}
			}
		}
	}
}

func TestTheChartsNumbersEqualAReplayOfTheTrace(t *testing.T) {
	for _, query := range gossipRuns {
		r := filmRun(t, query+"&n=600") // more than one block of messages
		healthy, sent := float64(len(r.Failures.HealthyNodes())), 0.0
		for step, now := range replay(r) {
			learned := -1.0
			for _, v := range r.Failures.HealthyNodes() {
				learned += r.healthyIn(now.nodes[v]) / healthy
			}
			for _, p := range now.packets {
				sent += (r.healthyIn(p.out) + r.healthyIn(p.back)) / (healthy * (healthy - 1))
			}
			if math.Abs(r.summary.Sent[step]-sent) > 1e-9 || math.Abs(r.summary.Learned[step]-learned) > 1e-6 {
				t.Fatalf("%s, step %d: sent %v and learned %v, want %v and %v",
					query, step, r.summary.Sent[step], r.summary.Learned[step], sent, learned)
			}
		}
	}
}

func TestAFollowedWalkEqualsAReplayOfTheTrace(t *testing.T) {
	r := filmRun(t, "algorithm=fast&n=200&walk-chance=0.5")
	history := replay(r)
	for _, walk := range []int32{0, 57, 230} {
		trail, hops := r.Trail(walk)
		if len(hops) < 3 || hops[0].Holds != len(history[hops[0].Step].nodes[trail.Stops[0].Slot]) {
			t.Fatalf("walk %d has the stops %v", walk, trail.Stops)
		}
		for _, stop := range trail.Stops[1:] {
			now := history[stop.Step]
			if now.hosts[walk] != stop.Slot || len(now.walks[walk]) != int(stop.MessageCount) ||
				!slices.Contains(r.Inspect(stop.Slot, int(stop.Step)).Walks, walk) {
				t.Errorf("walk %d has the stop %+v, and is at %d with %d messages",
					walk, stop, now.hosts[walk], len(now.walks[walk]))
			}
		}
	}
}

func TestLinksAndTheWayToTheLeaderEqualAReplayOfTheTrace(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=120")
	remembered, parent := map[[2]int]int32{}, map[int32]int32{r.Network.Gathering.Roots[0]: graph.Nobody}
	for i, step := range r.Steps {
		if step.Stage.Phase == "III" && r.Steps[i-1].Stage.Phase == "II" {
			clear(remembered)
		}
		for call := range step.All {
			if step.Stage.Phase != "II" {
				remembered[[2]int{int(call.Caller), (i + 1) % 4}] = call.Callee
			}
			from, to := call.Caller, call.Callee
			if call.Flow == calls.Pull {
				from, to = to, from
			}
			if _, isInTree := parent[to]; step.Stage.Phase == "I" && call.Flow != calls.None && !isInTree {
				parent[to] = from
			}
		}
		want, got := map[[2]int32]bool{}, map[[2]int32]bool{}
		for place, to := range remembered {
			want[[2]int32{int32(place[0]), to}] = true
		}
		for _, link := range r.film.Links {
			if int(link.Since) <= i+1 && i+1 < int(link.Until) {
				got[[2]int32{int32(link.From), int32(link.To)}] = true
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("after step %d the links are %v, want %v", i+1, got, want)
		}
	}
	trees := r.Trees()
	for v, want := range parent {
		way := append(r.pathToLeader(v, r.record.Steps), graph.Nobody)
		if drawn := trees.Spreads[trees.Gathering[r.record.Steps]].From[v]; drawn != want || way[1] != want {
			t.Errorf("from node %d the way is %v and is drawn to %d, want %d", v, way, drawn, want)
		}
	}
}

func TestUsedEdgesEqualAReplayOfTheTrace(t *testing.T) {
	for _, query := range []string{"algorithm=fast&n=300", "algorithm=memory&n=60&graph=regular&degree=30", "algorithm=push-pull&n=90&graph=complete&failures=9"} {
		const hub = 7
		r, edges, used := filmRun(t, query), map[[2]int32]bool{}, map[[2]int32]bool{}
		atHub := func(some map[[2]int32]bool) (count int) {
			for edge := range some {
				if edge[0] == hub || edge[1] == hub {
					count++
				}
			}
			return count
		}
		add := func(to map[[2]int32]bool, v, w int32) {
			if v != w {
				to[[2]int32{min(v, w), max(v, w)}] = true
			}
		}
		for v, row := range r.Nodes.Rows {
			for _, w := range row {
				add(edges, v, w)
			}
		}
		spokes, use := r.Spokes(hub)
		for i, step := range r.Steps[:r.record.Steps] {
			for call := range step.All {
				add(used, call.Caller, call.Callee)
			}
			lit := map[int32]bool{}
			for _, u := range spokes.Calls {
				if int(u.Step) <= i+1 && u.IsFirst && u.Spoke < spokes.Count {
					lit[u.Spoke] = true
				}
			}
			if len(lit) != atHub(used) || int(spokes.Count) != atHub(edges) ||
				use[i+1] != float64(len(used))/float64(len(edges)) {
				t.Fatalf("%s, step %d: %d of %d spokes and a share of %v; want %d of %d, and %d of %d edges",
					query, i+1, len(lit), spokes.Count, use[i+1],
					atHub(used), atHub(edges), len(used), len(edges))
			}
		}
	}
}

func TestASampleEstimatesWhatIsSentAndUsed(t *testing.T) {
	for _, algorithm := range []string{"push-pull", "fast", "memory"} {
		r := filmRun(t, "n=9000&algorithm="+algorithm)
		got, exact := r.summary.Sent[r.record.Steps], r.Sent(r.record.Steps, graph.Identity(9000))
		if math.Abs(got/exact-1) > 0.03 {
			t.Errorf("%s: estimates %v sent, and all messages give %v", algorithm, got, exact)
		}
		used := map[[2]int32]bool{}
		for _, step := range r.Steps[:r.record.Steps] {
			for call := range step.All {
				used[[2]int32{min(call.Caller, call.Callee), max(call.Caller, call.Callee)}] = true
			}
		}
		_, use := r.Spokes(0)
		if share := use[r.record.Steps]; math.Abs(share*float64(r.Nodes.Edges())/float64(len(used))-1) > 0.03 {
			t.Errorf("%s: estimates a share of %v, and %d of %d edges were used",
				algorithm, share, len(used), r.Nodes.Edges())
		}
	}
}
