package service

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// planEdit changes one setting of a plan, as the page does.
func planEdit(t *testing.T, before planned, change string) planned {
	t.Helper()
	name, value, _ := strings.Cut(change, "=")
	params, aside := maps.Clone(before.Params), maps.Clone(before.Aside)
	delete(aside, name)
	maps.Copy(params, aside)
	params[name] = value
	arguments := planArguments{Params: params, Edit: &edit{before.Params, []string{name}, aside}}
	result, _, err := new(Service).plan(arguments, worker.Request{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOtherSettingsKeepWhatFitsAndReturn(t *testing.T) {
	// In want, a setting without a value is gone.
	for _, c := range []struct{ query, change, want, notice string }{
		{"n=12&cut=7-11@21-90&fail-nodes=3@5", "n=15", "cut=7-11@21-90&fail-nodes=3@5", ""},
		{"n=12&cut=7-11@21-90", "n=10", "cut=7-9@21-90",
			"Cuts: there is no node 11, so only this is left: 3 nodes cut in steps 21–90."},
		{"n=12&cut=7-11@2-+0-4@3-+1@4-", "n=5", "cut=1@4-", "Cuts: "},
		{"n=12&cut=12xg1o@2-", "n=10", "cut=10xg1@2-", "Cuts: "},
		{"n=1000&cut=1000xh@2-", "n=900", "cut=0-199/800-899@2-", "Cuts: "},
		{"n=12&cut=none,11@2-&algorithm=fast", "n=10", "cut=", "Cuts: "},
		{"n=12&fail-nodes=3@5+11@9", "n=10", "fail-nodes=3@5", "Also fail: "},
		{"n=12&fail-nodes=11@9", "n=10", "fail-nodes=",
			"Also fail: there is no node 11, so 11@9 is set aside until it fits again."},
		{"n=12&algorithm=rumor&source=3,11", "n=10", "source=3", "Source: "},
		{"n=12&failures=11", "n=10", "failures=", "Failed nodes: "},
		{"n=8&algorithm=by-hand&graph=complete&placed=0-1+7-2", "n=4", "placed=0-1", "Calls placed: "},
		{"graph=gnp&degree=8&cut=3@1-", "graph=regular", "degree=8&cut=3@1-", ""},
		{"graph=gnp&degree=7", "graph=preferential", "degree=", "Degree: "},
		{"graph=gnp&degree=7,9", "graph=ring", "degree=", "Degree: this graph has its own degree"},
		{"algorithm=fast&graph=ring&n=12&cut=3@1-", "algorithm=swim", "graph=&n=12&cut=3@1-", "Graph: "},
		{"algorithm=fast&n=12,5000", "algorithm=fast,swim", "n=12", "Nodes: "},
		{"algorithm=fast&degree=8", "algorithm=swim", "degree=", "Degree: "},
	} {
		start := planned{Params: setting.SplitQuery(c.query)}
		edited := planEdit(t, start, c.change)
		for name, want := range setting.SplitQuery(c.want) {
			if got := edited.Params[name]; got != want || len(edited.Refusals) > 0 {
				t.Errorf(
					"%s, then %s: %s is %q, want %q; refused %v",
					c.query,
					c.change,
					name,
					got,
					want,
					edited.Refusals,
				)
			}
		}
		said := strings.Join(edited.Notices, "\n")
		if !strings.HasPrefix(said, c.notice) || (said == "") != (c.notice == "") {
			t.Errorf("%s, then %s: the notices are %q, want %q", c.query, c.change, said, c.notice)
		}
		reseeded := planEdit(t, edited, "seed=2")
		name, _, _ := strings.Cut(c.change, "=")
		back := planEdit(t, reseeded, name+"="+start.Params[name])
		delete(back.Params, setting.Seed)
		if !maps.Equal(back.Params, start.Params) || len(back.Notices) != len(edited.Notices) ||
			len(reseeded.Notices) > 0 {
			t.Errorf(
				"%s, then %s and back: got %v, with %q and %q",
				c.query,
				c.change,
				back.Params,
				reseeded.Notices,
				back.Notices,
			)
		}
	}
}

func TestWhatWasTouchedIsRefusedAndNotFitted(t *testing.T) {
	for _, c := range [][3]string{
		{"n=12", "cut=7-15@1-", "cut"},
		{"algorithm=swim&n=12", "n=5000", "n"},
		{"algorithm=swim&n=12", "graph=ring", "graph"},
		{"graph=regular&degree=3&n=12", "n=11", "degree"},
	} {
		result := planEdit(t, planned{Params: setting.SplitQuery(c[0])}, c[1])
		if !slices.ContainsFunc(result.Refusals, func(r refusal) bool { return r.Setting == c[2] }) {
			t.Errorf("%s, then %s: refused %v, want %s", c[0], c[1], result.Refusals, c[2])
		}
	}
}
