package link

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestPanesAreBoundedInNumberAndMemory(t *testing.T) {
	for want, params := range map[string]map[string]string{
		"seed: the lists make 9 panes, and the page shows at most 6": {"seed": "1..3"},
		"the first 3 would fit":                  {"n": "1M", "seed": "1,2"},
		"use a whole number from 2 to 1,000,000": {"n": "2M"},
	} {
		if _, _, err := Panes(params, nil, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want %q", params, err, want)
		}
	}
}

func TestNoDisplayParameterHasTheNameOfASetting(t *testing.T) {
	for _, s := range Display {
		if setting.Named(s.Name) != nil {
			t.Errorf("%s is both", s.Name)
		}
	}
}

func TestDisplayParametersAreCheckedAndNormalised(t *testing.T) {
	params := map[string]string{"view": "Tree", "node": "1k", "show": "charts, timeline", "speed": "1,2", "v": "2"}
	refusals := CheckDisplay(params)
	if len(refusals) != 2 || params["view"] != "tree" || params["node"] != "1000" ||
		params["show"] != "charts,timeline" {
		t.Errorf("got %v and %v", params, refusals)
	}
}

func TestEveryNumberHasASliderOfValuesThatItTakes(t *testing.T) {
	for _, s := range setting.Table {
		stops := Stops(s)
		if (len(stops) > 1) != (s.Numbers != nil) {
			t.Errorf("%s has the stops %v", s.Name, stops)
		}
		for _, stop := range stops {
			if _, err := s.Parse(stop); err != nil {
				t.Error(err)
			}
		}
	}
}
