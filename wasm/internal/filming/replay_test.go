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

type held map[int32]bool

func (h held) with(other held) held {
	union := maps.Clone(h)
	maps.Copy(union, other)
	return union
}

func (h held) mask() (mask uint32) {
	for message := range h {
		mask |= 1 << message
	}
	return mask
}

type packets struct{ out, back held }

type replayed struct {
	nodes []held
	// packets has those of the step's calls by caller, and walks and hosts are by walk.
	packets map[int32]packets
	walks   map[int32]held
	hosts   map[int32]int32
}

func replay(k take) []replayed {
	originals := make([]held, k.Params.N)
	for v := range originals {
		originals[v] = held{int32(v): true}
	}
	history, piles := []replayed{{nodes: originals}}, []held(nil)
	for i, step := range k.Steps[:k.record.Steps] {
		before := history[i]
		now := replayed{slices.Clone(before.nodes), map[int32]packets{}, map[int32]held{}, map[int32]int32{}}
		if step.Cargo == calls.Walks {
			now.walks, now.hosts = maps.Clone(before.walks), maps.Clone(before.hosts)
		}
		if step.Cargo == calls.NewPile {
			piles = slices.Clone(originals)
		}
		from := before.nodes
		if step.Cargo == calls.NewPile || step.Cargo == calls.Pile {
			from = slices.Clone(piles)
		}
		send := func(load held, to int32) held {
			if now.nodes[to] = now.nodes[to].with(load); piles != nil {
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
				if sent.out = now.walks[call.Walk]; sent.out == nil {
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

func (k take) healthyIn(messages held) (count float64) {
	for message := range messages {
		if k.Failures.Healthy(message) {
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
			k := shoot(t, query+n)
			made, healthy := k.made, float64(len(k.Failures.HealthyNodes()))
			check := func(step int, what string, want held, level film.Level, mask func() uint32) {
				if level != task.LevelOf(k.healthyIn(want), healthy) || k.summary.IsCloseUp && mask() != want.mask() {
					t.Fatalf("%s%s, step %d: a %s has level %d, and should hold %v", query, n, step, what, level, want)
				}
			}
			for step, now := range replay(k) {
				levels, _ := made.After(step)
				for v, want := range now.nodes {
					check(step, "node", want, levels[v], func() uint32 {
						return made.CloseUp.Nodes[int(made.Frame[step])*k.Params.N+v]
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
						queued[[2]int{int(w.At), int(w.Place)}] = true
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
		k := shoot(t, query+"&n=600") // more than one block of messages
		healthy, sent := float64(len(k.Failures.HealthyNodes())), 0.0
		for step, now := range replay(k) {
			learned := -1.0
			for _, v := range k.Failures.HealthyNodes() {
				learned += k.healthyIn(now.nodes[v]) / healthy
			}
			for _, p := range now.packets {
				sent += (k.healthyIn(p.out) + k.healthyIn(p.back)) / (healthy * (healthy - 1))
			}
			if math.Abs(k.summary.Sent[step]-sent) > 1e-9 || math.Abs(k.summary.Learned[step]-learned) > 1e-6 {
				t.Fatalf("%s, step %d: sent %v and learned %v, want %v and %v",
					query, step, k.summary.Sent[step], k.summary.Learned[step], sent, learned)
			}
		}
	}
}

func TestAFollowedWalkEqualsAReplayOfTheTrace(t *testing.T) {
	k := shoot(t, "algorithm=fast&n=200&walk-chance=0.5")
	history := replay(k)
	for _, walk := range []int32{0, 57, 230} {
		trail, hops := k.Trail(walk)
		if len(hops) < 3 || hops[0].Holds != len(history[hops[0].Step].nodes[trail.Stops[0].Slot]) {
			t.Fatalf("walk %d has the stops %v", walk, trail.Stops)
		}
		for _, stop := range trail.Stops[1:] {
			now := history[stop.Step]
			if now.hosts[walk] != stop.Slot || len(now.walks[walk]) != int(stop.Holds) ||
				!slices.Contains(k.Inspect(stop.Slot, int(stop.Step)).Walks, walk) {
				t.Errorf("walk %d has the stop %+v, and is at %d with %d messages",
					walk, stop, now.hosts[walk], len(now.walks[walk]))
			}
		}
	}
}

func TestLinksAndTheWayToTheLeaderEqualAReplayOfTheTrace(t *testing.T) {
	k := shoot(t, "algorithm=memory&n=120")
	remembered, parent := map[[2]int]int32{}, map[int32]int32{k.Network.Gathering.Roots[0]: graph.Nobody}
	for i, step := range k.Steps {
		if step.Stage.Phase == "III" && k.Steps[i-1].Stage.Phase == "II" {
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
		for _, link := range k.made.Links {
			if int(link.Since) <= i+1 && i+1 < int(link.Until) {
				got[[2]int32{int32(link.Of), int32(link.To)}] = true
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("after step %d the links are %v, want %v", i+1, got, want)
		}
	}
	trees := k.Trees()
	for v, want := range parent {
		way := append(k.wayToLeader(v, k.record.Steps), graph.Nobody)
		if drawn := trees.Spreads[trees.Way[k.record.Steps]].From[v]; drawn != want || way[1] != want {
			t.Errorf("from node %d the way is %v and is drawn to %d, want %d", v, way, drawn, want)
		}
	}
}

func TestUsedEdgesEqualAReplayOfTheTrace(t *testing.T) {
	for _, query := range []string{"algorithm=fast&n=300", "algorithm=memory&n=60&graph=regular&degree=30", "algorithm=push-pull&n=90&graph=complete&failures=9"} {
		const hub = 7
		k, edges, used := shoot(t, query), map[[2]int32]bool{}, map[[2]int32]bool{}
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
		for v, row := range k.Nodes.Rows {
			for _, w := range row {
				add(edges, v, w)
			}
		}
		spokes, use := k.Spokes(hub)
		for i, step := range k.Steps[:k.record.Steps] {
			for call := range step.All {
				add(used, call.Caller, call.Callee)
			}
			lit := map[int32]bool{}
			for _, u := range spokes.Uses {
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
		k := shoot(t, "n=9000&algorithm="+algorithm)
		got, exact := k.summary.Sent[k.record.Steps], k.Sent(k.record.Steps, graph.Identity(9000))
		if math.Abs(got/exact-1) > 0.03 {
			t.Errorf("%s: estimates %v sent, and all messages give %v", algorithm, got, exact)
		}
		used := map[[2]int32]bool{}
		for _, step := range k.Steps[:k.record.Steps] {
			for call := range step.All {
				used[[2]int32{min(call.Caller, call.Callee), max(call.Caller, call.Callee)}] = true
			}
		}
		_, use := k.Spokes(0)
		if share := use[k.record.Steps]; math.Abs(share*float64(k.Nodes.Edges())/float64(len(used))-1) > 0.03 {
			t.Errorf("%s: estimates a share of %v, and %d of %d edges were used",
				algorithm, share, len(used), k.Nodes.Edges())
		}
	}
}
