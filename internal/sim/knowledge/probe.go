package knowledge

import "slices"

// A probe gives each of a block of places one bit, spreads the bits, and reports which nodes they miss.
// Forward probes test hubs, and backward probes check deferred targets.

// probeResult lists the nodes that lack some of a block's bits, and the row of each.
type probeResult struct {
	// want has all bits of the block.
	want  Row
	nodes []int32
	rows  []Row
}

// spreadForward gives each place a bit, and spreads the bits until they have reached all the nodes or the horizon.
// The places are in the order of their steps.
func (tr *tracker) spreadForward(places []Place, nodes []int32, horizon int) {
	for put, step := 0, places[0].Step; ; step++ {
		for ; put < len(places) && places[put].Step == step; put++ {
			tr.put(places[put].Cell, put)
		}
		if step == horizon || put == len(places) && tr.isComplete(nodes) {
			return
		}
		tr.stepForward(step + 1)
	}
}

// spreadBackward gives each place's cell a bit at the horizon, and spreads the bits against the calls back to
// the start.
func (tr *tracker) spreadBackward(places []Place, _ []int32, horizon int) {
	for bit, place := range places {
		tr.put(place.Cell, bit)
	}
	for step := horizon; step > 0; step-- {
		tr.stepBackward(step)
	}
}

// probeResult returns which of the nodes lack some bit. The result is valid until the tracker's next step.
func (tr *tracker) probeResult(nodes []int32) probeResult {
	lacking := tr.incompleteTargets(nodes)
	for i, v := range lacking {
		tr.sent[i] = tr.cells[v]
	}
	return probeResult{tr.want, lacking, tr.sent[:len(lacking)]}
}

// probeAll spreads each block of the places in a direction, which is spreadForward or spreadBackward.
// It calls onResult with each block and its result for the nodes, never concurrently.
func (s *search) probeAll(
	places []Place,
	direction func(tr *tracker, places []Place, nodes []int32, horizon int),
	nodes []int32,
	onResult func(block []Place, found probeResult),
) {
	blocks, horizon := slices.Collect(slices.Chunk(places, s.block)), s.horizon
	s.eachBlock(len(blocks), func(tr *tracker, i int) {
		direction(tr, blocks[i], nodes, horizon)
		found := tr.probeResult(nodes)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		onResult(blocks[i], found)
	})
}
