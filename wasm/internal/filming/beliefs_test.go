package filming

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

func TestPictureMatrixAndNumbersHaveTheSameWrongBeliefs(t *testing.T) {
	const n = 12
	for _, query := range []string{
		"algorithm=swim&fail-nodes=3@151&cut=7-11@21-90",
		"algorithm=swim&failures=5&fail-at=random&loss=0.3&duration=120",
		"algorithm=heartbeat&fail-nodes=0@1+3@60+4@999&cut=3@5-&duration=100",
		"algorithm=heartbeat&fail-nodes=3@60&cut=3@5-&max-steps=40",
	} {
		r := filmRun(t, fmt.Sprint(query, "&n=", n))
		matrix, _ := r.Matrix()
		for step, counted := range r.summary.Beliefs.Wrong {
			wedges, cells := 0, 0
			for pair := range n * n {
				isDrawn := int(r.film.FailsAt[pair/n]) > step
				if isDrawn && r.film.Beliefs.Held[step*n*n+pair]&film.Wrong != 0 {
					wedges++
				}
				if cell := matrix.Cells[step*n*n+pair]; cell >= film.BeliefShade && cell&film.Wrong != 0 {
					cells++
				}
			}
			if wedges != counted || cells != counted {
				t.Fatalf("%s, step %d: %d are counted, of %d wedges and %d cells", query, step, counted, wedges, cells)
			}
		}
		if got := r.summary.Beliefs.Mistakes[r.steps]; got != *r.record.Mistakes {
			t.Errorf("%s ends with %d mistakes, and its record has %d", query, got, *r.record.Mistakes)
		}
	}
}

func TestANodeThatTheNumbersLeaveOutIsNamedAsSuch(t *testing.T) {
	for _, c := range []struct{ query, note, line string }{
		{"algorithm=swim&fail-nodes=3@151&cut=7-11@21-90", "Mistakes of", "so its mistakes do not count"},
		{"algorithm=swim&fail-nodes=3@999&cut=7-11@21-90", "", "which is after the end"},
		{"algorithm=push-pull&fail-nodes=3@3", onlyHealthy, "so what it knows does not count"},
		{"algorithm=push-pull&fail-nodes=3@1", "", "Failed"},
	} {
		r := filmRun(t, "n=12&"+c.query)
		if got := r.summary.LeftOut; !strings.HasPrefix(got, c.note) || (got == "") != (c.note == "") {
			t.Errorf("%s has the note %q, want %q", c.query, got, c.note)
		}
		if got := fmt.Sprint(r.Inspect(3, 1).Lines); !strings.Contains(got, c.line) {
			t.Errorf("%s: the inspector has %s, want %q", c.query, got, c.line)
		}
	}
}

func TestNoKeyButThatOfACutSpeaksOfCutting(t *testing.T) {
	r := filmRun(t, "algorithm=memory&n=200&failures=40&cut=0-9@1-3")
	var names []string
	for _, role := range r.summary.Troubles {
		names = append(names, role.Name)
	}
	if got := strings.Join(names, ", "); strings.Count(got, "cut") != 1 || !strings.Contains(got, "not gathered") {
		t.Errorf("the keys are %s", got)
	}
}
