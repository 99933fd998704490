package link

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Trend describes chart=trend, which is a custom experiment whose horizontal axis is a figure's slider.
type Trend struct {
	// Setting names the slider, and Values lists where it stops. The experiment has a point at each.
	Setting string   `json:"setting"`
	Values  []string `json:"values"`
	// Design has the experiment's parameters, and Key has the same as one text. They stay the same while the slider
	// moves.
	Design map[string]string `json:"design"`
	Key    string            `json:"key"`
	// ExtendsCost is true if the precomputed cost experiment continues the lines to larger sizes.
	ExtendsCost bool `json:"extendsCost"`
}

// trendSizes has the sizes that a browser runs within seconds. The cost experiment goes on from there.
const trendSizes = "10,20,50,100,200,500,1000,2000,5000,10000"

func newTrend(params map[string]string, panes setting.Sweep, userGraph *graph.UserGraph) (*Trend, error) {
	// The seed does not count, since each point is a mean over seeds.
	sliders := slices.DeleteFunc(slidersIn(params["controls"]), func(s slider) bool { return s.Name == setting.Seed })
	if len(sliders) == 0 {
		return nil, setting.Refuse("chart",
			"trend needs the slider of a number to plot against; add one, such as controls=degree or controls=n")
	}
	slider := sliders[0]
	lists := slices.DeleteFunc(panes.Varied(), func(name string) bool { return name == slider.Name })
	if len(lists) > 1 {
		return nil, setting.Refuse("chart", "trend has a line for each value of one list, but %s are lists; keep one",
			words.List(lists, "and"))
	}
	values, err := trendValues(slider, params["vary-values"], panes, userGraph)
	if err != nil {
		return nil, err
	}

	design := map[string]string{
		"vary":        slider.Name,
		"vary-values": setting.Format(values),
		"series":      append(lists, setting.Algorithm)[0],
		"measure":     cmp.Or(params["measure"], costMeasure(params["unit"], panes)),
		"runs":        cmp.Or(params["runs"], "5"),
	}
	trend := &Trend{Setting: slider.Name, Values: strings.Split(design["vary-values"], ","), Design: design}
	trend.ExtendsCost = slider.Name == setting.N && params["vary-values"] == "" &&
		design["measure"] == "calls-per-node" && math.IsInf(slider.high, 1)
	for _, s := range setting.Table {
		text := setting.Format(panes.List(s.Name))
		if params[s.Name] != "" && text != s.Default && s != slider.Setting && s.Name != setting.Script {
			design[s.Name] = text
			trend.ExtendsCost = trend.ExtendsCost && (s.Name == setting.Algorithm || s.Name == setting.Seed)
		}
	}
	trend.Key = fmt.Sprint(design) // This sorts the names.
	return trend, nil
}

// costMeasure names the measure that is the panes' cost per node.
func costMeasure(unit string, panes setting.Sweep) string {
	countsCalls := func(a *protocol.Algorithm) bool { return a.Task.Unit != "packets" }
	if unit == "packets" || cmp.Or(unit, "auto") == "auto" && !slices.ContainsFunc(panes.Algorithms(), countsCalls) {
		return "packets-per-node"
	}
	return "calls-per-node"
}

// trendValues returns the values along the axis, in rising order. They are the given ones, or else the slider's
// usual stops at which every pane can run.
func trendValues(
	slider slider, given string, panes setting.Sweep, userGraph *graph.UserGraph,
) ([]setting.Value, error) {
	n := float64(panes.At(0).Int(setting.N))
	values, err := slider.ParseList(cmp.Or(given, usualValues(slider.Setting, n)))
	if err != nil {
		return nil, setting.Refuse("vary-values", "%v", err)
	}
	slices.SortFunc(
		values,
		func(a, b setting.Value) int { return cmp.Compare(slider.number(a, n), slider.number(b, n)) },
	)
	if given != "" {
		return values, nil
	}
	values = slider.usable(values, panes, userGraph)
	if len(values) < 2 {
		return nil, setting.Refuse(
			"chart",
			"trend finds no values of %s that suit these runs; add vary-values, or name another control first",
			slider.Name,
		)
	}
	return values, nil
}

// usualValues lists the stops of a slider that are worth a point, for runs on n nodes.
func usualValues(slider *setting.Setting, n float64) string {
	if slider.Name == setting.N {
		return trendSizes
	}
	var kept []string
	if slider.Name == setting.Degree {
		kept = []string{"auto", "complete"}
	}
	for _, stop := range Stops(slider) {
		value, _ := slider.Parse(stop) // A stop is always allowed.
		isWord := value.Word != "" && !strings.HasSuffix(stop, "%")
		// Below 3 neighbours a random graph falls apart. The points of auto and complete need some room.
		isPoorDegree := slider.Name == setting.Degree &&
			(value.Number < 3 || value.Number > 0.6*n || math.Abs(value.Number/math.Pow(math.Log2(n), 2)-1) < 0.15)
		// If every call is lost, there is nothing to measure.
		if !isWord && !isPoorDegree && (slider.Name != setting.Loss || value.Number < 1) {
			kept = append(kept, stop)
		}
	}
	return strings.Join(kept, ",")
}
