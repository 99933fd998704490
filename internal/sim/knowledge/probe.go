package knowledge

import "slices"

// probe is a block whose outcome depends on the calls alone, so that any thread or helper can do it.
type probe struct {
	// places get one bit each, and are in the order of their steps.
	places []Place
	course
}

type course struct {
	horizon int
	// backward runs from the horizon to the start, and takes no notice of the places' steps.
	backward bool
}

// shortfall lists the nodes that lack some of a block's bits, and what each of them holds.
type shortfall struct {
	want  Row
	nodes []int32
	rows  []Row
}

// probe returns which of the nodes fall short. That is valid until the flood's next step.
func (f *flood) probe(p probe, nodes []int32, betweenSteps func()) shortfall {
	if p.backward {
		for bit, place := range p.places {
			f.put(place.Cell, bit)
		}
		for step := p.horizon; step > 0; step-- {
			f.retreat(step)
			betweenSteps()
		}
		return f.shortfall(nodes)
	}
	for put, step := 0, p.places[0].Step; ; step++ {
		for ; put < len(p.places) && p.places[put].Step == step; put++ {
			f.put(p.places[put].Cell, put)
		}
		if step == p.horizon || put == len(p.places) && f.complete(nodes) {
			return f.shortfall(nodes)
		}
		f.advance(step + 1)
		betweenSteps()
	}
}

func (f *flood) shortfall(nodes []int32) shortfall {
	lacking := f.lacking(nodes)
	for i, v := range lacking {
		f.sent[i] = f.cells[v]
	}
	return shortfall{f.want, lacking, f.sent[:len(lacking)]}
}

// probeAll shares blocks of the places among the threads and the helpers. hear gets
// each block and its shortfall among the nodes, one at a time.
func (s *search) probeAll(places []Place, backward bool, nodes []int32, hear func(block []Place, found shortfall)) {
	blocks := slices.Collect(slices.Chunk(places, s.block))
	way := course{s.horizon, backward}
	tell := func(block []Place, found shortfall) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		hear(block, found)
	}
	s.shareBlocks(len(blocks), s.crew, func(f *flood, i int) {
		tell(blocks[i], f.probe(probe{blocks[i], way}, nodes, s.listen))
	}, func(helper *hired, i int) bool {
		found, answered := helper.probe(s.h, probe{blocks[i], way}, nodes)
		if answered {
			tell(blocks[i], found)
		}
		return answered
	})
}
