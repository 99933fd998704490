package task

import (
	"context"
	"slices"
	"sync"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Broadcast brings the message of one source to every node. The source is random unless a setting chooses it.
var Broadcast = &Task{
	Name: "broadcast", Unit: "packets", CountsLost: true, HasSource: true,
	Words: Words{
		Title:   "Broadcasting",
		Goal:    "In a broadcast, one node starts with the only message. Nodes call random neighbours to bring it to everyone.",
		Matrix:  "A row fills when its nodes have the message. The broadcast is complete when the square is full.",
		CloseUp: "A node fills when it gets the message. An arrow is a call, and a packet is pale if its receiver had the message already.",
		Known:   "reached",
		Done:    "reached",
		Origin:  "source",
		Learned: "messages",
	},
	Origins:   func(everyone []int32, seed uint64) []int32 { return []int32{RandomNode(len(everyone), seed, 0)} },
	End:       endBroadcast,
	Progress:  func(r *Run, steps int) Progress { return followBroadcast(r, steps) },
	Fields:    []string{"uninformed"},
	LeftOut:   neverReached,
	remarks:   broadcastRemarks,
	roles:     func(r *Run) []NodeRole { return withRole(Source, r.Origins) },
	outcome:   broadcastOutcome,
	shortfall: broadcastShortfall,
}

func followBroadcast(r *Run, steps int) *singleItemProgress {
	return &singleItemProgress{r, steps, "the message", r.History.Follow(r.Origins[0], steps)}
}

func endBroadcast(_ context.Context, r *Run, _ knowledge.Effort) (Ending, error) {
	ending := r.scheduledEnding()
	message := followBroadcast(r, ending.Steps)
	uninformed := 0
	for _, v := range r.Failures.HealthyNodes() {
		if !message.has(v, ending.Steps) {
			uninformed++
		}
	}
	ending.Complete, ending.Lost, ending.Uninformed = uninformed == 0, min(1, uninformed), &uninformed
	return ending, nil
}

func neverReached(r *Run, steps int) LeftOut {
	if r.StoppedEarly || steps == 0 {
		return LeftOut{}
	}
	message := followBroadcast(r, steps)
	return LeftOut{"never reached", steps, func(v int32) bool { return !message.has(v, steps) }}
}

func broadcastRemarks(r *Run, steps int) []Remark {
	isInformed := sync.OnceValue(func() func(int32) bool {
		message := followBroadcast(r, steps)
		return func(v int32) bool { return message.has(v, steps) }
	})
	if !r.Failures.Healthy(r.Origins[0]) && !slices.ContainsFunc(r.Failures.HealthyNodes(), isInformed()) {
		return []Remark{remark("The source failed before any healthy node had its message, which counts as lost.")}
	}
	return r.componentRemarks(steps, func(largest []int32) string {
		if missed := len(slices.DeleteFunc(largest, isInformed())); missed > 0 {
			return words.Count(missed) + " never got the message"
		}
		return "everyone has the message"
	})
}

func broadcastOutcome(r Result) string {
	switch {
	case r.Complete:
		return doneIn
	case r.Stopped == StoppedStalled:
		return stuckAfter
	}
	return words.Count(*r.Uninformed) + " never reached in"
}

func broadcastShortfall(r Result) string {
	if r.Stopped == StoppedMaxSteps {
		return wasCutOff
	}
	return "never reached " + words.Counted(*r.Uninformed, "healthy node")
}
