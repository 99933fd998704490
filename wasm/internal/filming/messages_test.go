package filming

import (
	"slices"
	"testing"
)

func TestTheChartOfMessagesEqualsANaiveReplay(t *testing.T) {
	for query, charted := range map[string]int{
		"algorithm=push-pull&n=60&loss=0.3&cut=0-9@2-6":     60,
		"algorithm=fast&n=150":                              maxCharted,
		"algorithm=fast&n=90&failures=10&fail-at=random":    80,
		"algorithm=memory&n=70&trees=2&failures=6&loss=0.1": 64,
	} {
		r := filmRun(t, query)
		history, messages := replay(r), r.Messages()
		reachOf := func(message int32) []int {
			reach := make([]int, len(history))
			for step, after := range history {
				for _, held := range after.nodes {
					if held[message] {
						reach[step]++
					}
				}
			}
			return reach
		}
		if len(messages.Nodes) != charted || messages.Total != len(r.Failures.HealthyNodes()) {
			t.Errorf("%s charts %d of %d messages", query, len(messages.Nodes), messages.Total)
		}
		for i, message := range messages.Nodes {
			if want := reachOf(message); !slices.Equal(messages.Reach[i], want) {
				t.Fatalf("%s: faint message %d reaches %v, want %v", query, message, messages.Reach[i], want)
			}
		}
		if _, bold := r.Focus(7); !slices.Equal(bold.Nodes, reachOf(7)) {
			t.Errorf("%s: the bold message reaches %v, want %v", query, bold.Nodes, reachOf(7))
		}
	}
}

func TestATaskAboutOneMessageChartsNoOthers(t *testing.T) {
	for _, algorithm := range []string{"broadcast-push", "election", "swim"} {
		if messages := filmRun(
			t,
			"n=20&algorithm="+algorithm,
		).Messages(); messages.Total > 0 ||
			len(messages.Reach) > 0 {
			t.Errorf("%s charts %+v", algorithm, messages)
		}
	}
}
