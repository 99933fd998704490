package experiment

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func designOf(t *testing.T, query string) *Custom {
	t.Helper()
	own, err := NewCustom(setting.SplitQuery(query), nil)
	if err != nil {
		t.Fatal(err)
	}
	return own
}

func chartOf(t *testing.T, query string) (*Experiment, []Point) {
	t.Helper()
	own := designOf(t, query)
	workload, err := own.Workload(nil)
	if err != nil {
		t.Fatal(err)
	}
	var made []run.Record
	for _, query := range workload.Queries {
		config, _ := setting.ParseQuery(query)
		made = append(made, execute(t, config))
	}
	e, _, _ := own.Experiment()
	return e, e.Points(made)
}

func namesOf(offers []Choice) (names []string) {
	for _, offer := range offers {
		names = append(names, offer.Name)
	}
	return names
}

func TestACustomExperimentFixesTheComparisonsFirstValuesAndCoversEveryPointFirst(t *testing.T) {
	const query = "algorithm=fast,memory&seed=7,9&failures=1&vary-values=16,32" +
		"&series=graph&series-values=ring,star&runs=2"
	workload, err := designOf(t, query).Workload(nil)
	var want []string
	for _, seed := range []string{"7", "8"} {
		for _, point := range []string{"ring&n=16", "star&n=16", "ring&n=32", "star&n=32"} {
			want = append(want, "algorithm=fast&graph="+point+"&failures=1&seed="+seed)
		}
	}
	if err != nil || !slices.Equal(workload.Queries, want) ||
		workload.Held != "Fast-gossiping, failures = 1, seeds 7 to 8" ||
		!workload.IsQuick {
		t.Errorf("got %+v, %v", workload, err)
	}
}

func TestCustomPointsAreMeansOfTheirRunsAndCountTheIncomplete(t *testing.T) {
	_, points := chartOf(
		t,
		"algorithm=push-pull&n=32&vary=max-steps&vary-values=0,8&series=graph&series-values=ring,complete&measure=calls&runs=3",
	)
	// In 8 steps nothing gets round a ring of 32, whose nodes each call once a step.
	ring := points[3]
	if len(points) != 4 || ring.Series != "Ring" || ring.X != 8 || ring.Mean != 8*32 || ring.Runs != 3 ||
		ring.Incomplete != 3 {
		t.Errorf("got %+v", points)
	}
	if complete := points[1]; complete.Series != "Complete" || complete.Incomplete != 0 || points[0].X != 0 {
		t.Errorf("got %+v", points)
	}
}

func TestSharesGoOnTheAxisAsPercentagesAndTheResidueIsAShareOfN(t *testing.T) {
	e, points := chartOf(t, "algorithm=rumor&n=200&max-steps=0&vary=failures&vary-values=0,10%&measure=residue&runs=1")
	// With no step only the source knows, and with this seed it is healthy.
	if len(points) != 2 || points[0].Mean != 199.0/200 || points[1].X != 10 || points[1].Mean != 179.0/200 ||
		!strings.HasSuffix(e.X.Label, "in % of n") {
		t.Errorf("got %+v along %q", points, e.X.Label)
	}
}

func TestEveryChoiceHasAValidSuggestionAndEveryMeasureAValue(t *testing.T) {
	for _, a := range slices.Concat(protocol.Algorithms, protocol.Detectors) {
		base := "algorithm=" + a.Name
		if slices.Contains(protocol.Detectors, a) {
			base += "&failures=1"
		}
		var queries []string
		for _, name := range namesOf(designOf(t, base).VaryChoices()) {
			queries = append(queries, base+"&vary="+name)
		}
		for _, name := range namesOf(designOf(t, base).SeriesChoices())[1:] {
			queries = append(queries, base+"&series="+name)
		}
		for _, query := range queries {
			own := designOf(t, query)
			if workload, err := own.Workload(nil); err != nil || len(workload.Queries) < 2*5 {
				t.Errorf("%s suggests %+v: %v", query, own.Design, err)
			}
		}
		for _, name := range namesOf(designOf(t, base).MeasureChoices()) {
			if _, points := chartOf(t, base+"&vary-values=32&runs=1&measure="+name); len(points) != 1 {
				t.Errorf("%s has no %s", a.Name, name)
			}
		}
	}
}

func TestOnlyWhatAppliesIsOffered(t *testing.T) {
	for query, want := range map[string]map[string]bool{
		"algorithm=push-pull":                     {"n": true, "degree": true, "trees": false, "ungathered": false, "lost": true, "seed": false},
		"algorithm=memory&graph=ring":             {"degree": false, "trees": true, "ungathered": true, "leaders": false},
		"algorithm=rumor":                         {"residue": true, "error": false, "rumor-k": true, "tolerance": false, "loss": true},
		"algorithm=push-sum":                      {"residue": false, "error": true, "rumor-k": false, "tolerance": true},
		"algorithm=memory,election":               {"trees": true, "ungathered": false, "leaders": false},
		"algorithm=election&graph=file":           {"n": false, "leaders": true, "lost": false},
		"series=graph&series-values=ring,regular": {"degree": true, "trees": false},
	} {
		own := designOf(t, query)
		offered := namesOf(slices.Concat(own.VaryChoices(), own.MeasureChoices()))
		for name, isWanted := range want {
			if slices.Contains(offered, name) != isWanted {
				t.Errorf("%s offers %v, wrongly so for %s", query, offered, name)
			}
		}
	}
}

func TestARefusalNamesItsCause(t *testing.T) {
	for query, want := range map[string]string{
		"vary=graph":                        `vary: "graph" is not a choice`,
		"vary=n&series=n":                   "vary: n already tells the lines apart",
		"series=colour":                     `series: "colour" is not a choice`,
		"series-values=push":                `series-values: algorithm: "push" is not allowed`,
		"vary-values=10,000":                "for one number, write 10000",
		"vary-values=2..5000":               "vary-values: the list has 4,999 values, and a chart takes at most 200",
		"vary=max-steps&vary-values=5,auto": `vary-values: "auto" has no place on an axis`,
		"measure=leaders":                   `measure: "leaders" is not a choice`,
		"vary=failures&vary-values=5%,7":    "7 is a count among shares",
		"runs=0":                            `runs: "0" is not allowed; use a whole number from 1 to 1,000`,
		"runs=1000":                         "7 values × 3 lines × 1,000 runs make 21,000 runs",
		"vary-values=500k&runs=100":         "the runs have 150,000,000 nodes in all",
		"vary-values=2M":                    "would fit (at n = 2000000, algorithm = push-pull)",
		"failures=100&vary-values=64,128":   "failures: 100 is more than there are nodes; use 0 to 64 (at n = 64",
		"series=graph&series-values=file":   "file needs a graph file",
		"seed=9007199254740991":             "would pass the largest seed",
	} {
		err := CheckLink(setting.SplitQuery("experiment=own&" + query))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", query, err, want)
		}
	}
}

func TestAUsersGraphIsOnePointOnAnAxisOfN(t *testing.T) {
	own := &graph.UserGraph{Graph: graph.Spec{Model: graph.Ring, N: 5}.Build(), Names: strings.Fields("a b c d e")}
	const query = "algorithm=push-pull&graph=file&vary-values=8,16&series=graph&series-values=file,star&runs=1"
	workload, err := designOf(t, query).Workload(own)
	if err != nil || len(workload.Queries) != 3 || workload.Queries[0] != "algorithm=push-pull&graph=file&seed=1" ||
		workload.GraphID != own.Fingerprint() {
		t.Errorf("got %+v, %v", workload, err)
	}
}

func TestTheArchiveGivesBackEveryRecord(t *testing.T) {
	archive := Archive{}
	for _, e := range All {
		var want []run.Record
		for _, file := range e.files {
			csv, err := os.ReadFile("../../../assets/results/" + file.Name)
			if err != nil || archive.Add(file.Name, csv) != nil {
				t.Fatal(file.Name, err)
			}
			want = append(want, load(t, file)...)
		}
		if got, err := archive.Records(e); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %d records of %d, or other ones (%v)", e.Name, len(got), len(want), err)
		}
	}
}

func TestASuggestedDesignHasTheNodesThatTheComparisonNames(t *testing.T) {
	for query, want := range map[string]string{
		"n=1000":                                "n 32..2048:x2",
		"n=100&cut=40-99@3-":                    "n 128..2048:x2",
		"n=1000&cut=500-999@3-":                 "degree 8..256:x2",
		"n=1000&cut=500-999@3-&vary=n":          "n 1000..4000:x2",
		"n=100&fail-nodes=70@3":                 "n 128..2048:x2",
		"n=100&failures=50":                     "n 64..2048:x2",
		"n=100&algorithm=rumor&source=70":       "n 128..2048:x2",
		"n=12&algorithm=swim&cut=7-11@21-":      "n 16..256:x2",
		"n=100&cut=40-99@3-&vary-values=32,100": "n 32,100",
	} {
		own := designOf(t, query)
		if _, err := own.Workload(nil); err != nil || own.Vary+" "+own.VaryValues != want {
			t.Errorf("%s: got %s %s and %v, want %s", query, own.Vary, own.VaryValues, err, want)
		}
	}
}
