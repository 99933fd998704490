package filming

import (
	"math"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

func TestLostCallsAndNodesNeverReachedAreThoseOfTheRun(t *testing.T) {
	k := shoot(t, "algorithm=rumor&n=200&loss=0.3&fanout=2&rumor-k=1")
	var lost, unreached int64
	for _, pulse := range k.made.Pulses {
		if pulse.IsLost {
			lost++
		}
	}
	_, marks := k.made.After(k.record.Steps)
	for slot, at := range k.made.CutAt {
		if (at == film.Never) != (marks[slot]&calls.Hollow != 0) {
			t.Errorf("node %d ends both or neither removed and never reached", slot)
		}
		if at != film.Never {
			unreached++
		}
	}
	if lost == 0 || lost != k.record.Calls-k.record.Packets || unreached == 0 ||
		unreached != int64(*k.record.Uninformed) {
		t.Errorf("the film has %d lost calls and %d nodes never reached, for %+v", lost, unreached, k.record)
	}
}

func TestTheColourOfAnEstimateSaysOnWhichSideOfTheMeanItIs(t *testing.T) {
	k := shoot(t, "algorithm=push-sum&n=10&tolerance=0.001")
	for i, value := range k.made.CloseUp.Values {
		level, off := k.made.Levels[i], (float64(value)-4.5)/9
		if (level == film.Full) != (math.Abs(off) <= 0.001) ||
			level != film.Full && off*(float64(level)-float64(task.Even)) < 0 {
			t.Fatalf("the estimate %v has level %d", value, level)
		}
	}
	if last := k.summary.Error[k.record.Steps]; last != *k.record.Error ||
		len(k.made.CloseUp.Values) != 10*(k.record.Steps+1) {
		t.Errorf("the chart ends on %v, and the record on %v", last, *k.record.Error)
	}
}
