package lesson

import "testing"

func TestSimulatorLinks(t *testing.T) {
	link := func(query string) string { return `<p><a href="?` + query + `" class="sim">go</a></p>` }
	wantHTML(t, map[string]string{
		"[go](?algorithm=fast&degree=4,auto&view=tree)": link("v=1&amp;algorithm=fast&amp;degree=4,auto&amp;view=tree"),
		"[go](?n=8&amp;v=1)":                            link("n=8&amp;v=1"),
		"[go](?)":                                       link("v=1"),
		"[go][r]\n\n[r]: ?fail-nodes=1@2+3@4":           link("v=1&amp;fail-nodes=1@2+3@4"),
		"[go](?lesson=a)":                               link("v=1&amp;lesson=a"),
		"[go](?lesson=other)":                           link("v=1&amp;lesson=other"),
		"[go](?experiment=own&vary=loss)":               link("v=1&amp;experiment=own&amp;vary=loss"),
		"[go](?screen=experiments&experiment=cost)":     link("v=1&amp;screen=experiments&amp;experiment=cost"),
	})
	wantErrors(t, map[string]string{
		"a\nb [go](?nodes=5)":          "4: nodes: there is no such setting",
		"| a |\n|-|\n| [go](?n=1) |":   `5: n: "1" is not allowed`,
		"[go](?view=cube)":             `3: view: "cube" is not allowed`,
		"[go](?n=8&n=9)":               "3: n: it is given twice",
		"[go](?n=8;seed=2)":            `3: "n=8;seed=2" cannot be read`,
		"[go](?seed=1..3)":             "3: seed: the lists make 9 panes",
		"[go](?n=8&node=8)":            "3: node: there is no node 8",
		"[go](?graph=file)":            "3: graph: file needs a graph file",
		"[go](?lesson=b)":              `3: lesson: there is no lesson "b"; use a or other`,
		"[go](?experiment=own&vary=x)": `3: vary: "x" is not a choice`,
		"[go](?experiment=speed)":      `3: experiment: there is no experiment "speed"; use cost,`,
	})
}

func TestOtherLinks(t *testing.T) {
	wantHTML(t, map[string]string{
		"[go](https://example.org/a)": `<p><a href="https://example.org/a" target="_blank" rel="noopener">go</a></p>`,
		"<http://example.org>":        `<p><a href="http://example.org" target="_blank" rel="noopener">http://example.org</a></p>`,
		"[go](mailto:a@example.org)":  `<p><a href="mailto:a@example.org">go</a></p>`,
		"<a@example.org>":             `<p><a href="mailto:a@example.org">a@example.org</a></p>`,
	})
	refused := map[string]string{}
	for _, body := range []string{
		"[go](javascript:alert(1))", "[go](JaVa&#115;cript:x)", "<javascript:x>", "[go](data:text/html,x)",
		"[go](file:///notes)", "[go](//example.org)", "[go](absent.md)", "[go](#absent)", "[go](other.md#absent)", "[go](../a.pdf)", "[go]()",
	} {
		refused["a\n"+body] = "4: the link "
	}
	wantWarnings(t, refused)
}
