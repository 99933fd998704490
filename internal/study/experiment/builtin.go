package experiment

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// All lists the built-in experiments, in the order of the page's menu.
var All = []*Experiment{
	{
		Name: "cost", Title: "Cost against size",
		Question: "How many calls does each node make as the network grows?",
		Reading: "Lower is cheaper, and equal distances along the horizontal axis multiply n by the same factor. " +
			"A cost that grows like log n is therefore a straight rising line, and a constant cost is a flat one. " +
			"The lines are uneven because phases last a whole number of steps.",
		X: nodesAxis, Y: callsAxis,
		base: gossiping, varies: setting.N, x: nodes, measures: callsPerNode, files: []*File{costFile},
		browserQueries: [...]string{"n=64..16384:x2", "n=64..65536:x2,80k", "n=64..131072:x2,80k,160k"},
	},
	{
		Name:     "fast-closeup",
		Title:    "Fast-gossiping, close up",
		Question: "Why does the cost of fast-gossiping move in jumps, and fall between them?",
		Reading: "The cost jumps where the schedule gains a step or a round, and climbs where more and more runs need another step to finish. " +
			"In between the schedule stays the same while the share of nodes that start a walk, 1 / log n, shrinks, so the cost falls slightly.",
		X:              nodesAxis,
		Y:              callsAxis,
		base:           fastOnly,
		varies:         setting.N,
		x:              nodes,
		measures:       callsPerNode,
		files:          []*File{closeupFile},
		browserQueries: [...]string{"n=100..15000:x1.1", "n=100..80000:x1.1", "n=100..230000:x1.1"},
	},
	{
		Name:     "robustness",
		Title:    "Messages lost to failures",
		Question: "When F nodes fail just before gathering, how many healthy nodes' messages reach none of the three roots?",
		Reading: "At zero only the failed nodes' own messages are missing, and at one each failure takes one healthy message with it. " +
			"A run in which a root or a node close to it fails loses far more than the others, which makes some intervals wide. " +
			"With gather = apart, a tree cannot carry what an earlier tree has already collected.",
		X:        Axis{Label: failedLabel},
		Y:        Axis{Label: "Messages left behind per failure (ungathered / F)"},
		Folded:   []string{"apart"},
		base:     threeTrees,
		varies:   setting.Failures,
		x:        percentFailed,
		measures: ungatheredPerFailure,
		files:    []*File{failuresFile, fewRunsFile},
		browserQueries: [...]string{
			failuresQuery(20_000, widePercents...),
			failuresQuery(80_000, widePercents...),
			failuresQuery(300_000, finePercents...),
		},
	},
	{
		Name:     "loss-share",
		Title:    "How often messages are lost",
		Question: "In what share of the runs with three trees do more than T healthy nodes' messages stay ungathered?",
		Reading: "Each line rises from no run to every run, and the further right it rises, the more failures are tolerated. " +
			"T counts messages and not a share of them, so a larger network passes it at a smaller share of failed nodes.",
		X:        Axis{Label: failedLabel, Log: true},
		Y:        Axis{Label: "Share of runs that leave more than T messages behind"},
		Folded:   []string{"500,000"},
		base:     threeTrees,
		varies:   setting.Failures,
		x:        percentFailed,
		measures: []measure{moreThan(0), moreThan(10), moreThan(100)},
		files:    []*File{failuresFile},
		browserQueries: [...]string{
			failuresQuery(12_000, finePercents...),
			failuresQuery(60_000, finePercents...),
			failuresQuery(300_000, finePercents...),
		},
	},
	{
		Name: "density-gossip", Title: "Density and gossiping",
		Question: "Does gossiping cost more on a sparse graph than on the complete graph?",
		Reading:  densityReading + "A flat line means that density does not matter. " + thresholdReading,
		X:        degreeAxis, Y: callsAxis,
		base: gossiping, varies: setting.Degree, x: degree, measures: callsPerNode, files: []*File{densityGossipFile},
		browserQueries: [...]string{densityQuery(6000), densityQuery(30_000), densityQuery(120_000)},
	},
	{
		Name:     "density-broadcast",
		Title:    "Density and broadcasting",
		Question: "Does broadcasting one message take more packets on a sparse graph than on the complete graph?",
		Reading: densityReading + "Pull sends one packet to each node and pays in unanswered calls instead, and only the median counter stops by itself. " +
			thresholdReading,
		X:              degreeAxis,
		Y:              packetsAxis,
		base:           broadcasting,
		varies:         setting.Degree,
		x:              degree,
		measures:       packetsPerNode,
		files:          []*File{densityBroadcastFile},
		browserQueries: [...]string{densityQuery(6000), densityQuery(30_000), densityQuery(120_000)},
	},
	{
		Name:     "broadcast-size",
		Title:    "Broadcasting at low degree",
		Question: "How do the packets of a push-pull broadcast grow with n, when the degree stays at 4?",
		Reading: "At degree 4 the cost is higher than on the complete graph, and the gap widens with n. " +
			"Callers that avoid their last three callees close part of it. Degree 4 is far below the paper's log² n, " +
			"so this shows how sparseness can hurt a broadcast, and does not test the paper's claim. The largest runs are too large to watch here.",
		X:              nodesAxis,
		Y:              packetsAxis,
		base:           pushPullBroadcast,
		varies:         setting.N,
		x:              nodes,
		measures:       packetsPerNode,
		files:          []*File{broadcastSizeFile},
		browserQueries: [...]string{"n=64..16384:x2", "n=64..131072:x2", "n=64..524288:x2"},
		variants:       lowDegrees,
		renamed: map[string]string{
			"Push-pull broadcast, graph = complete":                       "Complete graph",
			"Push-pull broadcast, graph = regular, degree = 4":            "Degree 4",
			"Push-pull broadcast, graph = regular, degree = 4, avoid = 3": "Degree 4, avoiding the last 3",
		},
	},
	{
		Name:     "detection-time",
		Title:    "Time to notice a crash",
		Question: "When one node crashes, how long until the first of the others holds it dead, and until all do?",
		Reading: "The first node needs about the same time at every size: the timeout, or a probe and the suspicion after it. " +
			"All others know after a further time that grows like log n, since the news or the last counter spreads by gossip.",
		X:              nodesAxis,
		Y:              Axis{Label: "Steps since the crash"},
		base:           oneCrash,
		varies:         setting.N,
		x:              nodes,
		files:          []*File{detectionFile},
		browserQueries: clusterSizes,
		measures: slices.Concat(
			suffixed(", first node", meanOf("detected")),
			suffixed(", all nodes", meanOf("agreed")),
		),
	},
	{
		Name: "detection-traffic", Title: "Traffic to notice a crash",
		Question: "How much does each node send in 300 steps, to keep track of who is alive?",
		Reading: "An entry is one counter or one belief in a message, and both axes are logarithmic. " +
			"A heartbeat carries an entry for every living node, so its line rises in proportion to n. " +
			"A message of SWIM carries two, and news only while there is some.",
		X: nodesAxis, Y: entriesAxis,
		base: oneCrash, varies: setting.N, x: nodes, files: []*File{detectionFile}, browserQueries: clusterSizes,
		measures: meanOf("entries_per_node"),
	},
	{
		Name:     "mistakes",
		Title:    "Mistakes against loss",
		Question: "Among 32 nodes of which none fails, how often in 300 steps is one held dead?",
		Reading: mistakesReading + "The vertical axis is logarithmic, so a line starts at the loss that brings its first mistakes. " +
			"Suspicion alone spares few of them, helpers alone more, and both together nearly all while loss is low. " +
			"Heartbeats make fewer still, and pay with far more traffic.",
		X:              Axis{Label: "Lost calls, in %"},
		Y:              Axis{Label: mistakesAxis.Label, Log: true},
		base:           detecting + "&n=32",
		varies:         setting.Loss,
		x:              percentLost,
		files:          []*File{mistakesFile},
		measures:       meanOf("mistakes"),
		variants:       detectorVariants,
		browserQueries: [...]string{"loss=0.05..0.4:0.05", "loss=0.02..0.4:0.02", "loss=0.01..0.4:0.01"},
		renamed: map[string]string{
			"Heartbeats, n = 32":                                 "Heartbeats",
			"Heartbeats, n = 32, heartbeat-timeout = 12":         "Heartbeats, timeout 12",
			"SWIM, n = 32":                                       "SWIM",
			"SWIM, n = 32, swim-helpers = 0":                     "SWIM without helpers",
			"SWIM, n = 32, swim-suspicion = 0":                   "SWIM without suspicion",
			"SWIM, n = 32, swim-helpers = 0, swim-suspicion = 0": "SWIM without either",
		},
	},
}

const (
	gossiping    = "algorithm=push-pull,fast,memory"
	fastOnly     = "algorithm=fast"
	threeTrees   = "algorithm=memory&trees=3"
	broadcasting = "algorithm=broadcast-push,broadcast-pull,broadcast-push-pull,median-counter"

	pushPullBroadcast = "algorithm=broadcast-push-pull"

	detecting = "algorithm=heartbeat,swim"
	oneCrash  = detecting + "&failures=1&fail-at=31"

	failedLabel      = "Failed nodes F, in % of n"
	densityReading   = "Each line runs from the connectivity threshold, a degree of about ln n, to the complete graph. "
	thresholdReading = "Near the threshold many graphs have an isolated node, and runs on them count as incomplete."
	unnoticedReading = "Steps count from a node's failure. A run is left out if no node fails in it, or if one is not noticed in time."
	mistakesReading  = "A mistake is a healthy node that comes to hold dead a node that is up. "
)

var (
	nodesAxis    = Axis{Label: "Nodes n", Log: true}
	degreeAxis   = Axis{Label: "Mean degree", Log: true}
	callsAxis    = Axis{Label: "Calls per node"}
	packetsAxis  = Axis{Label: "Packets per node"}
	entriesAxis  = Axis{Label: "Entries sent per node", Log: true}
	mistakesAxis = Axis{Label: "Mistakes"}

	lowDegrees = []string{"graph=complete", "graph=regular&degree=4", "graph=regular&degree=4&avoid=3"}

	clusterSizes     = [...]string{"n=8..128:x2", "n=8..512:x2", "n=8..512:x2,1000"}
	detectorVariants = []string{
		"algorithm=heartbeat&heartbeat-timeout=12,20", "algorithm=swim&swim-helpers=0,3&swim-suspicion=0,4",
	}

	widePercents = []float64{1, 2, 4, 6, 10, 15, 20, 25, 30}
	finePercents = []float64{0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20, 30}
)

func nodes(r run.Record) float64         { return float64(r.N) }
func degree(r run.Record) float64        { return r.Degree }
func percentLost(r run.Record) float64   { return math.Round(1e8*valueIn(r, setting.Loss).Number) / 1e6 }
func percentFailed(r run.Record) float64 { return 100 * float64(r.Failures) / float64(r.N) }

// failuresQuery returns the query in which these percentages of n nodes fail.
func failuresQuery(n int, percents ...float64) string {
	counts := make([]string, len(percents))
	for i, percent := range percents {
		counts[i] = fmt.Sprintf("%.0f", percent*float64(n)/100)
	}
	return fmt.Sprintf("n=%d&failures=%s", n, strings.Join(counts, ","))
}

// densityQuery returns the query for n nodes and degrees from the connectivity threshold to the complete graph.
func densityQuery(n int) string {
	threshold := math.Ceil(math.Log(float64(n)))
	return fmt.Sprintf("n=%d&degree=%v,13,16,24,32,64,128,256,1024,complete", n, threshold)
}
