package knowledge

import "slices"

// deferredTargets are the targets that a hub is allowed to miss. The same few targets are the last to be
// reached from most places, so leaving them out allows later hubs, which hold more messages. To keep the
// result exact, each deferred target is afterwards checked against all messages, in a block that runs
// backwards.
type deferredTargets struct {
	targets []int32
	// unchecked counts the targets that still await that check.
	unchecked int
	// set has the same nodes as targets. It is nil while deferring is not allowed.
	set bitSet
}

// deferSlowTargets looks at the candidate hubs of one block, which have one bit each. If a candidate misses at most
// three targets, those are deferred. It returns the candidates that reach every target that is not deferred.
func (d *deferredTargets) deferSlowTargets(found probeResult) (common Row) {
	if d.set == nil {
		common = found.want
		for k := range found.rows {
			common.intersect(&found.rows[k])
		}
		return common
	}
	var ones, twos, tooMany Row // a binary counter for each bit
	for k, v := range found.nodes {
		if d.set.bit(v) != 0 {
			continue
		}
		for i, word := range &found.rows[k] {
			missing := found.want[i] &^ word
			tooMany[i] |= missing & ones[i] & twos[i]
			twos[i] ^= missing & ones[i]
			ones[i] ^= missing
		}
	}
	for i := range common {
		common[i] = found.want[i] &^ tooMany[i]
	}
	for k, v := range found.nodes {
		held := common
		held.intersect(&found.rows[k])
		if held != common && d.set.bit(v) == 0 {
			d.set.add(v)
			d.targets = append(d.targets, v)
			d.unchecked++
		}
	}
	return common
}

// missingDeferredTargets returns the messages in the list that have not reached some deferred target by the
// horizon.
func (s *search) missingDeferredTargets(messages []int32) (missing []int32) {
	if len(messages) == 0 {
		return nil
	}
	targets := atStart(s.deferred.targets)
	s.probeAll(targets, (*tracker).spreadBackward, messages, func(block []Place, found probeResult) {
		missing = append(missing, found.nodes...)
		slices.Sort(missing)
		missing = slices.Compact(missing)
		s.deferred.unchecked -= len(block)
		s.reportProgress(len(missing))
	})
	return missing
}

// atStart returns the place of each node at step 0.
func atStart(nodes []int32) []Place {
	places := make([]Place, len(nodes))
	for i, v := range nodes {
		places[i].Cell = v
	}
	return places
}

// decideWithHubs decides all pending messages. Hubs cover most of them. It then follows the rest, and the
// covered messages that miss a deferred target. slowest is the chain count of the slowest message.
func (p *predictor) decideWithHubs(slowest float32) {
	covered := slices.Clone(p.pending)
	p.deferred.set = newBitSet(p.h.n)
	p.coverWithHubs(slowest)
	p.tryHubs(atStart(p.pending))
	covered = without(covered, p.pending, p.h.n)
	p.follow(p.takePending(p.pending), nil)
	p.follow(p.missingDeferredTargets(covered), nil)
}
