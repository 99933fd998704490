package script

import (
	"fmt"
	"strings"
	"testing"
)

func TestShufflingKeepsTheNeighboursAndDependsOnTheSeed(t *testing.T) {
	list := func(wrap, query string) string {
		return printed(
			t,
			"def step(me):\n\tprint("+wrap+"([me.neighbour(i) for i in range(me.degree)]))\n\tme.sleep()",
			query,
		)
	}
	for _, graph := range []string{"complete", "gnp", "barbell", "hypercube"} {
		query := "n=16&degree=6&graph=" + graph
		plain, hidden := list("list", query), query+"&neighbours=shuffled"
		if plain != list("sorted", hidden) || plain == list("list", hidden) ||
			list("list", hidden) == list("list", hidden+"&seed=2") {
			t.Errorf("on %s they are\n%s", graph, list("list", hidden))
		}
	}
}

func TestShuffledFirstNeighboursAreSpreadEvenly(t *testing.T) {
	for _, order := range []string{"shuffled", "private"} {
		const source = "def step(me): return push(me.neighbour(0))"
		called := map[int32]int{}
		for call := range start(t, source, "algorithm=script&graph=complete&n=1000&max-steps=1&neighbours="+order).Steps[0].All {
			called[call.Callee]++
		}
		// Uniform calls reach 1 − 1/e of the nodes, give or take ten.
		if len(called) < 590 || len(called) > 675 {
			t.Errorf("%s: the first neighbours are %d nodes", order, len(called))
		}
	}
}

func TestNeighbourNumberingDoesNotChangeRandomCallsOrReplies(t *testing.T) {
	const source = `
def step(me):
    if "back" in me.state: return exchange(me.state.pop("back"))
    return [push(v) for v in me.random_neighbours(2)]
def after(me, call):
    if call.got > 1 or not call.answered: me.state["back"] = call.partner
`
	for _, graph := range []string{"gnp", "complete", "regular", "star", "preferential"} {
		calls := func(order string) string {
			var all strings.Builder
			for _, step := range start(t, source, "algorithm=script&n=60&fanout=2&loss=0.2&max-steps=9&graph="+graph+"&neighbours="+order).Steps {
				fmt.Fprintln(&all, step.ByFlow)
			}
			return all.String()
		}
		if want := calls("sorted"); want == "" || calls("shuffled") != want || calls("private") != want {
			t.Errorf("the runs on %s differ", graph)
		}
	}
}

func TestPrivateNumberingRejectsANodeID(t *testing.T) {
	err := start(t, "def step(me): return push(7)", "algorithm=script&graph=ring&n=8&neighbours=private").Network.Err
	if err == nil ||
		!strings.Contains(err.Error(), "2 neighbours, numbered from 0, and knows them by these private numbers") {
		t.Errorf("got %v", err)
	}
}
