package link

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

var update = flag.Bool("update", false, "rewrite docs/settings.md")

const introduction = `# Settings

<!-- Generated from the tables in Go by: go test ./internal/site/link -update -->

A setting has one name as a flag (` + "`--n 1000`" + `) and in a link (` + "`?n=1000`" + `). Any of them may be a
[list](command-line.md#lists-and-ranges). [The model](model.md) says what they mean, and
[Performance](performance.md#limits) which combinations are too large.

`

var checkedElsewhere = map[string]string{
	"vary-values":   "a list",
	"series-values": "a list",
	"runs":          "a whole number from 1 to 1,000",
	"measure":       "a [measure](experiments.md#measures)",
}

func reference() string {
	var page strings.Builder
	table := func(settings []*setting.Setting) {
		page.WriteString("| Name | Default | Allowed | Meaning |\n| --- | --- | --- | --- |\n")
		for _, s := range settings {
			if s.Constant != nil {
				continue
			}
			def, allowed, help := "`"+s.Default+"`", s.Allowed(), s.Help
			if s.Default == "" {
				def = ""
			}
			if s.Name == "controls" {
				allowed = "none, view or any setting"
			}
			if allowed == "" {
				allowed = cmp.Or(checkedElsewhere[s.Name], "a name")
			}
			if s.Algorithms != nil {
				help += " (`" + strings.Join(s.Algorithms, "`, `") + "` only)"
			}
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s. |\n", s.Name, def, allowed, help)
		}
	}
	page.WriteString(introduction)
	table(setting.Table)

	page.WriteString(
		"\n## Constants\n\nEach is `auto` by default, and then follows the preset. L is log₂ n and LL is log₂ L, each at least 1.\n",
	)
	for _, a := range slices.DeleteFunc(slices.Clone(protocol.Algorithms), func(a *protocol.Algorithm) bool { return a.Constants == nil }) {
		fmt.Fprintf(&page,
			"\n### `%s`\n\n| Name | Meaning | `tuned` | `proof` | Allowed |\n| --- | --- | --- | --- | --- |\n",
			a.Name)
		for _, c := range a.Constants {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s |\n", c.Name, c.Help, c.Tuned, c.Proof,
				setting.Named(c.Name).Allowed())
		}
	}
	page.WriteString(
		"\n## Parameters of the page\n\nThese change no run. The page passes over parameters that it does not know.\n\n",
	)
	table(Display)
	return page.String()
}

func TestTheReferencePageIsCurrent(t *testing.T) {
	const path = "../../../docs/settings.md"
	if *update {
		if err := os.WriteFile(path, []byte(reference()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != reference() {
		t.Errorf("docs/settings.md is out of date (%v); run go test ./internal/site/link -update", err)
	}
}
