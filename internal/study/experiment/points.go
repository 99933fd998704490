package experiment

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// Point is one point of a chart. It summarises the runs that differ only in their seed.
type Point struct {
	Series    string  `json:"series"`
	Algorithm string  `json:"algorithm"`
	X         float64 `json:"x"`
	Mean      float64 `json:"mean"`
	// Low and High bound the 95% interval, and equal Mean for a single run.
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Runs counts all runs, including the incomplete ones. Mean includes them too.
	Runs       int `json:"runs"`
	Incomplete int `json:"incomplete"`
	// Settings names the run closest to the mean.
	Settings string `json:"settings"`
}

// Points charts the records of the experiment's algorithms, sorted by series and
// then x. Records that differ in more than x and seed fall in different series, and
// a run that appears twice counts once.
func (e *Experiment) Points(records []run.Record) []Point {
	type place struct {
		series  string
		x       float64
		measure int
	}
	base := setting.SplitQuery(e.base)
	algorithms := strings.Split(base[setting.Algorithm], ",")
	bySeed := map[place]map[uint64]*run.Record{}
	// Naming a series is the slow part, and the page asks again after every run.
	names := map[string]string{}
	for i, record := range records {
		x := e.x(record)
		if e.base != "" && (!slices.Contains(algorithms, record.Algorithm) || e.X.Log && x <= 0) {
			continue
		}
		unseeded, _, _ := strings.Cut(record.Settings, "&seed=")
		key := unseeded + record.GraphID
		if _, named := names[key]; !named {
			names[key] = e.series(record, base)
		}
		for k, m := range e.measures {
			if _, has := m.of(record); has {
				at := place{names[key] + m.suffix, x, k}
				if bySeed[at] == nil {
					bySeed[at] = map[uint64]*run.Record{}
				}
				bySeed[at][record.Seed] = &records[i]
			}
		}
	}

	points := make([]Point, 0, len(bySeed))
	for at, runs := range bySeed {
		point := e.measures[at.measure].summarise(runs)
		point.Series, point.X = at.series, at.x
		points = append(points, point)
	}
	slices.SortFunc(points, func(a, b Point) int {
		return cmp.Or(cmp.Compare(a.Series, b.Series), cmp.Compare(a.X, b.X))
	})
	return points
}

// series names a record's series by how its settings differ from base. The name depends on no other record, so
// it stays the same as results arrive.
func (e *Experiment) series(record run.Record, base map[string]string) string {
	if e.seriesName != nil {
		return e.seriesName(record)
	}
	config, err := setting.ParseQuery(record.Settings)
	if err != nil {
		return record.Settings
	}
	var parts []string
	if strings.Contains(base[setting.Algorithm], ",") || e.varies == setting.N {
		parts = append(parts, protocol.Named(record.Algorithm).Title)
	}
	for i, s := range setting.Table {
		switch value := config[i].String(); {
		case s.Name == setting.Algorithm || s.Name == setting.Seed || s.Name == e.varies:
		case s.Name == setting.N:
			parts = append(parts, "n = "+words.Count(record.N))
		case s.Name == setting.Graph && value == graph.File:
			parts = append(parts, "graph = "+record.GraphID)
		case value != cmp.Or(base[s.Name], s.Default):
			parts = append(parts, s.Name+" = "+value)
		}
	}
	name := strings.Join(parts, ", ")
	return cmp.Or(e.renamed[name], name)
}

func (m measure) summarise(bySeed map[uint64]*run.Record) Point {
	seeds := slices.Sorted(maps.Keys(bySeed))
	point, values := Point{Runs: len(seeds)}, make([]float64, len(seeds))
	for i, seed := range seeds {
		values[i], _ = m.of(*bySeed[seed])
		if !bySeed[seed].Complete {
			point.Incomplete++
		}
	}
	point.Mean = interval.Mean(values)
	point.Low, point.High = point.Mean, point.Mean
	if len(values) > 1 {
		point.Low, point.High = m.interval(values)
	}
	closest := slices.MinFunc(values, func(a, b float64) int {
		return cmp.Compare(math.Abs(a-point.Mean), math.Abs(b-point.Mean))
	})
	typical := bySeed[seeds[slices.Index(values, closest)]]
	point.Algorithm, point.Settings = typical.Algorithm, typical.Settings
	return point
}
