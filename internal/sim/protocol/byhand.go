package protocol

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

var placedCall = &calls.Stage{
	Phase:   "by-hand",
	Label:   "One exchange",
	Purpose: "Two nodes tell each other all they know.",
}

// ByHand makes the calls that a reader has placed, one in each step.
var ByHand = &Algorithm{
	Name: "by-hand", Title: "By hand", Task: task.GossipSoFar, Colour: [2]string{"#4632b0", "#b7aaff"},
	Code:    []Line{{"both ends send all they know", placedCall}},
	Options: []*Option{Placed},
	plan: func(p Params) Plan {
		count := len(PlacedCalls(p))
		return Plan{Steps: count, CallsPerNode: 1 + float64(count)/float64(p.N)}
	},
	run: func(net *Network) {
		net.Phases = []string{placedCall.Phase}
		for _, pair := range PlacedCalls(net.Params) {
			net.step(placedCall, calls.Everything, func() { net.call(pair[0], pair[1], calls.Both) })
		}
	},
}

const maxPlaced = 500

// Placed is the option that lists the calls of ByHand.
var Placed = &Option{
	Name: "placed", Label: "Calls placed", Help: "The calls, in order, on the complete graph", Default: "none",
	Phrases: [][2]string{{"none", "no call placed"}},
	Text: &Syntax{
		Allowed: fmt.Sprintf("up to %d calls between two different nodes, joined by +, such as 0-1+2-3", maxPlaced),
		Normalize: func(text string) (string, bool) {
			var spelled []string
			pairs := parsePlaced(text)
			for _, pair := range pairs {
				spelled = append(spelled, fmt.Sprint(pair[0], "-", pair[1]))
			}
			return strings.Join(spelled, "+"), pairs != nil && len(pairs) <= maxPlaced
		},
		Phrase: func(text string) string { return words.Counted(len(parsePlaced(text)), "call") + " placed" },
	},
}

// PlacedCalls returns the caller and the callee of each placed call.
func PlacedCalls(p Params) [][2]int32 { return parsePlaced(Placed.value(p)) }

// parsePlaced returns nil for anything but a list of calls. A URL turns a plus sign into a space.
func parsePlaced(text string) (pairs [][2]int32) {
	for pair := range strings.FieldsSeq(strings.ReplaceAll(text, "+", " ")) {
		from, to, _ := strings.Cut(pair, "-")
		caller, callerErr := strconv.ParseUint(from, 10, 31)
		callee, calleeErr := strconv.ParseUint(to, 10, 31)
		if callerErr != nil || calleeErr != nil || caller == callee {
			return nil
		}
		pairs = append(pairs, [2]int32{int32(caller), int32(callee)})
	}
	return pairs
}
