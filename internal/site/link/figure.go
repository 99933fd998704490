package link

import "github.com/gossiplab/gossiplab/internal/picture/scene"

// ChartName is a value of the parameter chart.
type ChartName string

// Chart is a chart that a link can name. The page draws it as web/src/compare/charts/table.ts says.
type Chart struct {
	Name ChartName
	// Title is what the Embed dialog calls it.
	Title string
}

// Charts lists them. The first is the default.
var Charts = []Chart{
	{"known", "Knowledge or beliefs"},
	{"missing", "What is missing"},
	{"spending", "Where the calls go"},
}

func chartNames() (names []string) {
	for _, chart := range Charts {
		names = append(names, string(chart.Name))
	}
	return names
}

func viewNames() (names []string) {
	for _, view := range scene.Views {
		names = append(names, string(view.Name))
	}
	return names
}
