package experiment

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// CustomName is the value of the link parameter "experiment" that selects a custom experiment.
const CustomName = "own"

// Design holds the link parameters of a custom experiment, with defaults filled in. Vary names the setting
// along the horizontal axis, and Series the setting that has a line for each value.
type Design struct {
	Vary         string `json:"vary"`
	VaryValues   string `json:"varyValues"`
	Series       string `json:"series"`
	SeriesValues string `json:"seriesValues"`
	Measure      string `json:"measure"`
	Runs         string `json:"runs"`
}

// Custom is a custom experiment, whose design may still be invalid. It starts from a comparison, which is the
// settings of the runs that the page shows side by side.
type Custom struct {
	Design
	// compared has the comparison's lists. A setting that does not vary is fixed at the first value of its
	// list.
	compared setting.Sweep
}

// NewCustom reads the parameters of a link. It checks only the comparison's settings, so that an invalid design
// can be shown and corrected. script may be nil.
func NewCustom(params map[string]string, script *protocol.Program) (*Custom, error) {
	given := maps.Clone(params)
	maps.DeleteFunc(given, func(name, _ string) bool { return setting.Named(name) == nil })
	compared, err := setting.Parse(given, 1)
	if err != nil {
		return nil, err
	}
	o := &Custom{compared: compared.WithScript(script), Design: Design{
		Vary:    params["vary"],
		Series:  params["series"],
		Measure: cmp.Or(params["measure"], "steps"),
		Runs:    cmp.Or(params["runs"], "5"),
	}}
	o.Series = cmp.Or(o.Series, setting.Algorithm)
	o.SeriesValues = cmp.Or(params["series-values"], o.suggestSeries())
	o.Vary = cmp.Or(o.Vary, o.defaultVary())
	o.VaryValues = cmp.Or(params["vary-values"], o.suggestValues(setting.Named(o.Vary)))
	return o, nil
}

// parsedDesign is a valid Design, parsed.
type parsedDesign struct {
	values, lines []setting.Value
	runs          int
	measure       customMeasure
}

var runsSetting = &setting.Setting{Name: "runs", Numbers: &setting.Range{Min: 1, Max: mostBrowserRuns}}

// These keep a chart readable.
const (
	mostValues = 200
	mostLines  = 12
)

// parseDesign validates and parses the design.
func (o *Custom) parseDesign() (c parsedDesign, err error) {
	if err := checkOffered("series", o.Series, o.SeriesChoices()); err != nil {
		return c, err
	}
	if c.lines, err = parseList("series-values", o.Series, o.SeriesValues, mostLines); err != nil {
		return c, err
	}
	if o.Vary == o.Series {
		return c, setting.Refuse("vary",
			"%s already tells the lines apart; choose another setting for one of the two",
			o.Vary)
	}
	if err := checkOffered("vary", o.Vary, o.VaryChoices()); err != nil {
		return c, err
	}
	if c.values, err = parseList("vary-values", o.Vary, o.VaryValues, mostValues); err != nil {
		return c, err
	}
	if err := checkAxis(o.Vary, c.values); err != nil {
		return c, err
	}
	if err := checkOffered("measure", o.Measure, o.MeasureChoices()); err != nil {
		return c, err
	}
	c.measure = customMeasures[slices.IndexFunc(customMeasures, func(m customMeasure) bool { return m.name == o.Measure })]
	runs, err := runsSetting.Parse(o.Runs)
	c.runs = int(runs.Number)
	return c, err
}

func checkOffered(parameter, name string, offers []Choice) error {
	var names []string
	for _, offer := range offers {
		names = append(names, offer.Name)
	}
	if slices.Contains(names, name) {
		return nil
	}
	return setting.Refuse(parameter,
		"%s is not a choice with these algorithms and graphs; use %s",
		words.Quote(name), words.List(names, "or"))
}

// parseList reads a parameter's text as a list of the named setting.
func parseList(parameter, name, text string, most int) ([]setting.Value, error) {
	list, err := setting.Named(name).ParseList(text)
	if err != nil {
		return nil, setting.Refuse(parameter, "%v", err)
	}
	if len(list) > most {
		return nil, setting.Refuse(parameter,
			"the list has %s values, and a chart takes at most %d; shorten it, or take longer steps as in 10..1000:x2",
			words.Count(len(list)), most)
	}
	return list, nil
}

func isShare(v setting.Value) bool { return strings.HasSuffix(v.Word, "%") }

// checkAxis refuses values that cannot share a numeric axis. Words such as "complete" are allowed for the
// degree, since a record reports the resulting number.
func checkAxis(name string, values []setting.Value) error {
	hasShares := slices.ContainsFunc(values, isShare)
	for _, v := range values {
		if v.Word != "" && !isShare(v) && name != setting.Degree {
			return setting.Refuse("vary-values",
				"%s has no place on an axis; use numbers, or give %s a line for each value",
				words.Quote(v.Word), name)
		}
		if hasShares && !isShare(v) && v.Number != 0 {
			return setting.Refuse("vary-values",
				"%s is a count among shares, and an axis takes one kind; write each with %%, or none",
				v)
		}
	}
	return nil
}

// Experiment returns the experiment that charts the runs, and the names of its lines in order.
func (o *Custom) Experiment() (*Experiment, []string, error) {
	c, err := o.parseDesign()
	if err != nil {
		return nil, nil, err
	}
	e := &Experiment{
		Name:     CustomName,
		Y:        c.measure.axis,
		Reading:  c.measure.reading,
		varies:   o.Vary,
		measures: c.measure.measures,
	}
	e.X, e.x = o.axis(c.values)
	e.Title = e.Y.Label + " against " + lowerFirst(e.X.Label)
	e.Question = e.Title
	e.seriesName = func(r run.Record) string { return lineName(o.Series, valueIn(r, o.Series)) }
	var lines []string
	for _, value := range c.lines {
		lines = append(lines, lineName(o.Series, value))
	}
	return e, lines, nil
}
