package knowledge

import "slices"

// shortfall lists the nodes that lack some of a block's bits, and what each of them holds.
type shortfall struct {
	want  Row
	nodes []int32
	rows  []Row
}

// spreadForward gives each place a bit, and spreads the bits until they have reached all the nodes or the horizon.
// The places are in the order of their steps.
func (f *flood) spreadForward(places []Place, nodes []int32, horizon int) {
	for put, step := 0, places[0].Step; ; step++ {
		for ; put < len(places) && places[put].Step == step; put++ {
			f.put(places[put].Cell, put)
		}
		if step == horizon || put == len(places) && f.complete(nodes) {
			return
		}
		f.advance(step + 1)
	}
}

// spreadBackward gives each place's cell a bit at the horizon, and spreads the bits against the calls back to the start.
func (f *flood) spreadBackward(places []Place, _ []int32, horizon int) {
	for bit, place := range places {
		f.put(place.Cell, bit)
	}
	for step := horizon; step > 0; step-- {
		f.retreat(step)
	}
}

// shortfall returns which of the nodes lack some bit. The result is valid until the flood's next step.
func (f *flood) shortfall(nodes []int32) shortfall {
	lacking := f.lacking(nodes)
	for i, v := range lacking {
		f.sent[i] = f.cells[v]
	}
	return shortfall{f.want, lacking, f.sent[:len(lacking)]}
}

// probeAll spreads each block of the places in a direction, which is spreadForward or spreadBackward.
// hear gets each block and its shortfall among the nodes, one block at a time.
func (s *search) probeAll(
	places []Place,
	direction func(f *flood, places []Place, nodes []int32, horizon int),
	nodes []int32,
	hear func(block []Place, found shortfall),
) {
	blocks, horizon := slices.Collect(slices.Chunk(places, s.block)), s.horizon
	s.eachBlock(len(blocks), func(f *flood, i int) {
		direction(f, blocks[i], nodes, horizon)
		found := f.shortfall(nodes)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		hear(blocks[i], found)
	})
}
