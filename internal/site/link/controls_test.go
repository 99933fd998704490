package link

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// slidersOf returns the canonical controls of a link and the values of its sliders, or else why it is refused.
func slidersOf(query string) string {
	params := setting.SplitQuery(query)
	if refusals := CheckDisplay(params); len(refusals) > 0 {
		return refusals[0].Error()
	}
	_, panes, err := Panes(params, nil, nil)
	if err == nil {
		_, err = CheckFigure(params, panes, nil)
	}
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(params["controls"], " ", SliderValues(params, panes))
}

func TestBoundsLimitASlider(t *testing.T) {
	for query, want := range map[string]string{
		"controls=algorithm, n:4.0..10":              "algorithm,n:4..10 map[n:[4 5 7 10]]",
		"controls=loss:0.1..0.3,cut":                 "loss:0.1..0.3,cut map[loss:[0.1 0.15 0.2 0.3]]",
		"n=100&controls=failures:5..10":              "map[failures:[5% 7% 10%]]",
		"n=100&controls=degree:40..100":              "map[degree:[40 50 70 auto complete]]",
		"n=100&controls=degree:5..10":                "map[degree:[5 7 10]]",
		"controls=max-steps:0..2":                    "map[max-steps:[0 1 2]]",
		"controls=n:100..1000&view=none&chart=trend": "map[n:[100 200 500 1000]]",
		"controls=n:32..4":                           `the bounds "32..4" are not allowed`,
		"controls=n:4":                               `the bounds "4" are not allowed`,
		"controls=n:4..inf":                          `the bounds "4..inf" are not allowed`,
		"controls=n:NaN..8":                          `the bounds "NaN..8" are not allowed`,
		"controls=algorithm:1..2":                    `"algorithm" has no slider`,
		"controls=n:101..149":                        "fewer than two of them are from 101 to 149",
	} {
		if got := slidersOf(query); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}
