package knowledge_test

import (
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestFollowingABlockAllocatesNothing(t *testing.T) {
	config, err := setting.ParseQuery("algorithm=fast&n=8000")
	if err != nil {
		t.Fatal(err)
	}
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	r, record := finish(t, job, knowledge.Effort{})
	messages := graph.Identity(knowledge.Block)
	watch := func() { r.History.Watch(messages, record.Steps, func(int, []knowledge.Row) {}) }
	if allocations := testing.AllocsPerRun(3, watch); allocations > 0 {
		t.Errorf("%v allocations in %d steps", allocations, record.Steps)
	}
}
