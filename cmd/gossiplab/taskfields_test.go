package main

import (
	"fmt"
	"net/url"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

func TestRumorAndPushSumFieldsSurviveCSVAndResume(t *testing.T) {
	const settings = "run --algorithm rumor,push-sum,fast --n 90 --loss 0,20% --failures 5% "
	path := filepath.Join(t.TempDir(), "results.csv")
	succeed(t, settings+"--out "+path)
	succeed(t, settings+"--runs 2 --resume --out "+path)
	kept := parseRecords(t, saved(t, path))
	for _, want := range parseRecords(t, succeed(t, settings+"--runs 2 --format json").stdout) {
		if !slices.ContainsFunc(kept, func(got run.Record) bool { return reflect.DeepEqual(got, want) }) {
			t.Errorf("the file lacks %+v", want)
		}
		if want.Failures != 5 || (want.Uninformed != nil) != (want.Algorithm == "rumor") ||
			(want.Error != nil) != (want.Algorithm == "push-sum") {
			t.Errorf("%s has the wrong fields: %+v", want.Settings, want)
		}
		if query, err := url.ParseQuery(want.Settings); err != nil || query.Get("failures") != "5%" {
			t.Errorf("%s is no URL query for a share: %v", want.Settings, err)
		}
	}
}

func TestTheCurveOfPushSumEndsOnItsError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "curve.csv")
	succeed(t, "run --algorithm fast --n 50 --curve "+path)
	got := succeed(t, "run --algorithm push-sum --n 50 --loss 0.3 --format json --curve "+path)
	curve, want := saved(t, path), fmt.Sprint(",true,", *parseRecords(t, got.stdout)[0].Error, "\n")
	if !strings.HasPrefix(curve, "step,phase,calls,packets,known,sent,exact,error\n") ||
		!strings.HasSuffix(curve, want) {
		t.Errorf("the curve should end in %q:\n%s", want, curve)
	}
	if !strings.Contains(got.stderr, "the true mean is 24.5") {
		t.Errorf("it does not say why the value is wrong: %q", got.stderr)
	}
}
