package link

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// Display lists the link parameters that choose what the page shows, and change no run. A parameter with neither
// Words nor Numbers is checked elsewhere, by the code for lessons or for experiments.
var Display = []*setting.Setting{
	{Name: "v", Default: "1", Words: []string{"1"},
		Help: "The version of the link format"},
	{Name: "view", Default: "network", Words: append(viewNames(), NoView),
		Help: "What the panes draw; none makes a figure of the chart alone"},
	{
		Name:    "node",
		Default: "none",
		Words:   []string{"none"},
		Numbers: &setting.Range{Max: float64(run.Browser.Nodes - 1)},
		Help:    "The selected node. The follow view and chart=messages show its message, and the density view its edges",
	},
	{Name: "walk", Default: "none", Words: []string{"none"}, Numbers: &setting.Range{Max: math.MaxInt32},
		Help: "The random walk whose trail the network view shows, by its number in a trace"},
	{Name: "pace", Default: "steps", Words: []string{"steps", "cost"},
		Help: "Whether the panes advance by equal steps or by equal cost"},
	{Name: "unit", Default: "auto", Words: []string{"auto", "calls", "packets", "messages"},
		Help: "What cost counts; messages are those sent, over those that must arrive; auto is packets if every " +
			"pane broadcasts, and calls otherwise"},
	{Name: "chart", Default: "known", Words: chartNames(),
		Help: "The chart to show: the share that is known, the share still missing, where the calls go, the " +
			"nodes that know each message, or a measure against the figure's slider. A figure has a chart only " +
			"if this names one"},
	{Name: "step", Default: "none", Words: []string{"none", "end"}, Numbers: &setting.Range{Max: setting.StepLimit},
		Help: "Open paused after this step"},
	{Name: "cost", Default: "none", Words: []string{"none"},
		Numbers: &setting.Range{Max: setting.StepLimit, Fraction: true},
		Help:    "With pace=cost: open paused at this cost per node"},
	{Name: "speed", Default: "1", Numbers: &setting.Range{Min: 0.1, Max: 256, Fraction: true},
		Help: "How many times the normal speed to play at"},
	{Name: "autoplay", Default: "auto", Words: []string{"auto", "0", "1", "loop"},
		Help: "Whether to start playing; auto plays unless a step or cost is given, and loop starts again after " +
			"the end. Reduced motion always waits"},
	{Name: "theme", Default: "auto", Words: []string{"auto", "light", "dark"},
		Help: "The colours; auto is the reader's last choice, or else follows the system"},
	{Name: "screen", Default: "compare", Words: []string{"compare", "experiments", "lessons", "write"},
		Help: "The screen to open"},
	{Name: "lesson", Help: "The lesson to show beside the simulator"},
	{Name: "scene", Default: "none", Words: []string{"none", "all"}, Numbers: &setting.Range{Min: 1, Max: 1000},
		Help: "The scene of the lesson to open, or of the opening if there is no lesson; all is the lesson as " +
			"one page"},
	{Name: "controls", Words: controlNames(),
		Help: "Makes the page a figure, with only these controls, as a list. A slider may have bounds, as in n:4..32"},
	{Name: "example", Help: "The example script to open, where the link has no script of its own"},
	{Name: "experiment",
		Help: "The experiment to show on the Experiments screen; own is the one that the next six parameters " +
			"design"},
	{Name: "vary", Help: "The setting along the horizontal axis; n if left out, where n applies"},
	{Name: "vary-values", Help: "The values of that setting, or of a trend's slider; a suggested list if left out"},
	{Name: "series", Help: "The setting that has a line for each value; algorithm if left out"},
	{Name: "series-values",
		Help: "The values of that setting; its list in the link if left out, or else a suggested one"},
	{
		Name:    "measure",
		Default: "steps",
		Help:    "The quantity on the vertical axis; for a trend, the cost per node if left out",
	},
	{Name: "runs", Default: "5", Help: "The runs for each point, with seeds that count up from seed"},
	{Name: "curves", Default: "none", Words: []string{"none", "log", "log-over-loglog", "loglog"},
		Help: "The reference curves on an experiment's chart against n, as a list"},
	{Name: "log-axes", Default: "auto", Words: []string{"auto", "none", "x", "y", "both"},
		Help: "Which axes of an experiment's chart are logarithmic"},
	{Name: "embed", Default: "0", Words: []string{"0", "1"},
		Help: "The compact form, for frames"},
	{Name: "show", Default: "timeline",
		Words: []string{"controls", "views", "timeline", "charts", "explanation", "none"},
		Help:  "With embed=1 and no controls: the parts to show besides the panes, as a list"},
}

// IsKnown reports whether the page reads a parameter of this name.
func IsKnown(name string) bool {
	return setting.Named(name) != nil ||
		slices.ContainsFunc(Display, func(s *setting.Setting) bool { return s.Name == name })
}

// CheckDisplay returns an error for each display parameter with a bad value, and rewrites each good value in
// params in its canonical spelling.
func CheckDisplay(params map[string]string) (refusals []error) {
	for _, s := range Display {
		text, given := params[s.Name]
		if !given || s.Words == nil && s.Numbers == nil {
			continue
		}
		if canonical, err := checkValue(s, text); err != nil {
			refusals = append(refusals, err)
		} else {
			params[s.Name] = canonical
		}
	}
	return refusals
}

// checkValue returns the value of a display parameter in its canonical spelling.
func checkValue(s *setting.Setting, text string) (string, error) {
	if s.Name == "controls" {
		return checkControls(s, text)
	}
	list, err := s.ParseList(text)
	if err == nil && len(list) > 1 && s.Name != "show" && s.Name != "curves" {
		_, err = s.Parse(text)
	}
	return setting.Format(list), err
}

// ChartName is a value of the parameter chart.
type ChartName string

// NoView is the value of the parameter view that leaves out the pictures.
const NoView = "none"

const (
	messagesChart = "messages"
	trendChart    = "trend"
)

// Chart is a chart that a link can name. The page draws it as web/src/compare/charts/table.ts says.
type Chart struct {
	Name ChartName
	// Title is what the Embed dialog calls it.
	Title string
}

// Charts lists the charts. The first is the default.
var Charts = []Chart{
	{"known", "Knowledge or beliefs"},
	{"missing", "What is missing"},
	{"spending", "Where the calls go"},
	{messagesChart, "Each message"},
	{trendChart, "Cost against the slider"},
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
