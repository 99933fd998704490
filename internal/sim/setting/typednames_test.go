package setting

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

func TestFieldsGoByTheNamesThatThePictureShows(t *testing.T) {
	const fromOne, gaps, people = "1 2 3 4 5", "10 20 21 22 40", "Ada Bo auto 2-3 Cy"
	// shown is what the field then says, if that differs from what was typed.
	for _, c := range []struct{ names, setting, typed, link, shown string }{
		{fromOne, Source, "1", "0", ""},
		{fromOne, Source, "5, auto", "4,auto", ""},
		{fromOne, Source, "2..4", "1,2,3", "2, 3, 4"},
		{fromOne, Source, "0", `source: the graph has no node named "0"`, ""},
		{fromOne, FailNodes, "1@3+5@2, none", "0@3+4@2,none", ""},
		{fromOne, Cut, "1@2-", "0@2-", ""},
		{fromOne, Cut, "1-3/5@2-9+4@3-", "0-2/4@2-9+3@3-", ""},
		{fromOne, Cut, "5xo@1-", "5xo@1-", "1-2@1-"},
		{fromOne, Cut, "4-6@1-", `cut: the graph has no node named "6"`, ""},
		{gaps, Cut, "10-22@1-", "0-3@1-", "10/20-22@1-"},
		{people, Source, "bo", "1", "Bo"},
		{people, Source, "4", "4", "Cy"},
		{people, Source, `"auto"`, "2", ""},
		{people, Cut, "Ada/Cy@1-4", "0/4@1-4", ""},
		{people, Cut, "2-3@1-", "3@1-", ""},
	} {
		userGraph := &graph.UserGraph{Names: strings.Fields(c.names)}
		resolved, err := ResolveTyped(c.setting, c.typed, userGraph)
		if err != nil {
			if err.Error() != c.link {
				t.Errorf("%s: %v, want %s", c.typed, err, c.link)
			}
			continue
		}
		if c.shown == "" {
			c.shown = c.typed
		}
		values, err := Named(c.setting).ParseList(resolved)
		shown := Spell(c.setting, values, userGraph.Names)
		if err != nil || Format(values) != c.link || shown != c.shown {
			t.Errorf("%s gives %s, shown as %s (%v); want %s and %s", c.typed, resolved, shown, err, c.link, c.shown)
		}
	}
}
