package link

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

func checkFigure(t *testing.T, query string) (*Trend, error) {
	t.Helper()
	params := setting.SplitQuery(query)
	_, panes, err := Panes(params, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return CheckFigure(params, panes, nil)
}

func TestABadFigureSaysWhatToChange(t *testing.T) {
	for query, want := range map[string]string{
		"view=none":                                 "add one, such as chart=known",
		"chart=trend":                               "add one, such as controls=degree",
		"chart=trend&controls=algorithm,seed":       "add one, such as controls=degree",
		"chart=trend&controls=loss&n=10,20":         "algorithm and n are lists; keep one",
		"chart=trend&controls=loss&vary-values=0,7": "vary-values: ",
		"chart=messages&algorithm=swim&n=8":         "use chart=known",
	} {
		if _, err := checkFigure(t, query); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", query, err, want)
		}
	}
}

func TestATrendStopsAtValuesThatItsRunsAllow(t *testing.T) {
	for query, want := range map[string]string{
		"controls=algorithm,degree,n&n=100":               "3,4,5,7,10,15,20,30,auto,complete",
		"controls=degree&n=21&graph=regular":              "4,10,auto,complete",
		"controls=degree&vary-values=complete,8,auto,200": "8,auto,200,complete",
		"controls=n&algorithm=swim":                       "10,20,50,100,200,500,1000",
	} {
		trend, err := checkFigure(t, "chart=trend&"+query)
		if err != nil || strings.Join(trend.Values, ",") != want {
			t.Errorf("%s gives %+v, %v; want %s", query, trend, err, want)
		}
	}
}

func TestATrendsDesignIgnoresItsSliderAndNothingElse(t *testing.T) {
	keyOf := func(more string) string {
		trend, _ := checkFigure(t, "chart=trend&controls=degree"+more)
		return trend.Key
	}
	for more, isSame := range map[string]bool{
		"&degree=20": true, "&degree=complete,5": true, "&n=1000&step=3": true,
		"&n=500": false, "&seed=2": false, "&runs=3": false, "&measure=steps": false, "&unit=packets": false,
	} {
		if (keyOf(more) == keyOf("")) != isSame {
			t.Errorf("%s gives the design %s", more, keyOf(more))
		}
	}
}

func TestEveryNumberOfAnAlgorithmMakesAValidTrend(t *testing.T) {
	for _, s := range setting.Table {
		if s.Numbers == nil || s.Name == setting.Seed {
			continue
		}
		algorithm := append(s.Algorithms[:len(s.Algorithms):len(s.Algorithms)], "push-pull")[0]
		if algorithm == "script" {
			continue
		}
		trend, err := checkFigure(t, "chart=trend&n=100&controls="+s.Name+"&algorithm="+algorithm)
		if err == nil {
			trend.Design["experiment"] = experiment.CustomName
			err = experiment.CheckLink(trend.Design)
		}
		if err != nil {
			t.Errorf("%s with %s: %v", s.Name, algorithm, err)
		}
	}
}
