package filming

import (
	"math"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

func TestLostCallsAndNodesNeverReachedAreThoseOfTheRun(t *testing.T) {
	r := filmRun(t, "algorithm=rumor&n=200&loss=0.3&fanout=2&rumor-k=1")
	var lost, unreached int64
	for _, pulse := range r.film.Pulses {
		if pulse.IsLost {
			lost++
		}
	}
	_, marks := r.film.After(r.record.Steps)
	for slot, at := range r.film.LeftOutAt {
		if (at == film.Never) != (marks[slot]&calls.Hollow != 0) {
			t.Errorf("node %d ends both or neither removed and never reached", slot)
		}
		if at != film.Never {
			unreached++
		}
	}
	if lost == 0 || lost != r.record.Calls-r.record.Packets || unreached == 0 ||
		unreached != int64(*r.record.Uninformed) {
		t.Errorf("the film has %d lost calls and %d nodes never reached, for %+v", lost, unreached, r.record)
	}
}

func TestTheColourOfAnEstimateSaysOnWhichSideOfTheMeanItIs(t *testing.T) {
	r := filmRun(t, "algorithm=push-sum&n=10&tolerance=0.001")
	for i, value := range r.film.CloseUp.Values {
		level, off := r.film.Levels[i], (float64(value)-4.5)/9
		if (level == film.Full) != (math.Abs(off) <= 0.001) ||
			level != film.Full && off*(float64(level)-float64(task.Even)) < 0 {
			t.Fatalf("the estimate %v has level %d", value, level)
		}
	}
	if last := r.summary.Error[r.record.Steps]; last != *r.record.Error ||
		len(r.film.CloseUp.Values) != 10*(r.record.Steps+1) {
		t.Errorf("the chart ends on %v, and the record on %v", last, *r.record.Error)
	}
}
