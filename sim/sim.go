// Package sim simulates gossiping and broadcasting in the random phone call model,
// after Elsässer and Kaaser, "On the Influence of Graph Density on Randomized
// Gossiping" (arXiv:1410.5355). It also has rumors, averaging, and the failure detectors
// "heartbeat" and "swim", all with lost calls, failed nodes and cuts: see [Settings].
//
// Results are exact: who knows what is worked out from the calls that were made.
// The same settings give the same run on every platform and any number of threads,
// and the same as the command line and the page. The package does no I/O.
package sim

import (
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// Result is the outcome and the cost of a run.
type Result struct {
	// Steps counts synchronous steps.
	Steps int
	// Calls counts the channels opened, answered or not, and Packets the
	// transmissions, one for each direction used.
	Calls, Packets int64
	// CallsPerNode is the paper's "messages per node".
	CallsPerNode float64
	// Complete is true if every healthy node knows every healthy node's message. For
	// a broadcast that is the one message, and for an election the one leader. For "heartbeat" and
	// "swim", every healthy node ends up holding exactly the failed nodes dead.
	Complete bool
	// Stopped is "complete", "schedule" (the algorithm ended all the same), "stalled"
	// (nothing more could be learned) or "max-steps".
	Stopped string
	// Lost counts the healthy nodes whose message missed a healthy node. For a broadcast
	// it is 1 if the message missed one, also where its source failed.
	Lost int
	// Ungathered, for "memory", counts the healthy nodes whose message was at no
	// healthy root after Phase II.
	Ungathered int
	// Leaders, after an election, counts the nodes that think themselves leader.
	Leaders int
	// Uninformed, for a broadcast, counts the healthy nodes without the message.
	Uninformed int
	// Error, for "push-sum", is the largest distance of a healthy node's estimate from
	// the mean of the starting values, over their range. Within the tolerance it is complete.
	Error float64
	// Detected and Agreed, for "heartbeat" and "swim", are the steps until the first healthy node, and
	// until all of them, hold a failed node dead. Each is the mean over the failed nodes, and 0
	// if there are none or one never gets there. Detected leaves out a node that was held dead before it failed.
	Detected, Agreed float64
	// Mistakes counts how often a healthy node came to hold dead a node that was up.
	Mistakes int
	// EntriesPerNode, for "heartbeat" and "swim", counts the counters or beliefs in all messages, divided by
	// N.
	EntriesPerNode float64
	// Phases splits the cost, in the order of the phases.
	Phases []Phase
}

// Phase is the cost of one phase.
type Phase struct {
	Name           string
	Steps          int
	Calls, Packets int64
}

// Call is one opened channel.
type Call struct {
	// Step counts from 1, and nodes from 0.
	Step           int
	Phase          string
	Caller, Callee int
	// Flow is "push" (caller to callee), "pull", "both" or "none".
	Flow string
	// Carries is "all", "token" or "walk-ID".
	Carries string
}

// Run simulates one run. It returns an error that names the setting if one is not
// allowed or the run would pass a limit, and the context's error if that ends first.
func Run(ctx context.Context, settings Settings) (Result, error) {
	return Trace(ctx, settings, nil)
}

// Trace is like [Run], and then passes every call to visit, step by step. Walks that meet at a node merge in
// that order. A nil visit is not called.
func Trace(ctx context.Context, settings Settings, visit func(Call)) (Result, error) {
	details, err := Inspect(ctx, settings)
	if err != nil {
		return Result{}, err
	}
	if visit != nil {
		for call := range details.Calls {
			visit(call)
		}
	}
	return details.Result, nil
}

func resultOf(record run.Record) Result {
	result := Result{
		Steps:        record.Steps,
		Calls:        record.Calls,
		Packets:      record.Packets,
		CallsPerNode: record.CallsPerNode,
		Complete:     record.Complete,
		Stopped:      record.Stopped,
		Lost:         record.Lost,
		Ungathered:   orZero(record.Ungathered),
		Leaders:      orZero(record.Leaders),
		Uninformed:   orZero(record.Uninformed),
		Error:        orZero(record.Error),

		Detected:       orZero(record.Detected),
		Agreed:         orZero(record.Agreed),
		Mistakes:       orZero(record.Mistakes),
		EntriesPerNode: orZero(record.EntriesPerNode),
	}
	for _, phase := range record.Phases {
		result.Phases = append(result.Phases, Phase(phase))
	}
	return result
}

func orZero[Number int | float64](field *Number) Number {
	if field == nil {
		return 0
	}
	return *field
}
