package knowledge

import "slices"

// This file decides many messages at once by finding hubs. A hub is a place from which a
// broadcast over the run's own calls reaches every target by the horizon. A packet carries all
// that its sender knows, so every message at a hub is complete and need not be followed.
// Testing a place takes one bit of a block, just as following a single message does.

// tryHubs tests which of the places are hubs, removes the messages at those hubs from the pending ones, and
// returns the number of hubs.
func (s *search) tryHubs(places []Place) int {
	slices.SortFunc(places, byStep)
	var hubs []Place
	s.probeAll(places, (*tracker).spreadForward, s.targets, func(block []Place, found probeResult) {
		common := s.deferred.deferSlowTargets(found)
		for bit, place := range block {
			if common.Has(bit) {
				hubs = append(hubs, place)
			}
		}
		s.reportProgress(len(s.pending))
	})
	held := s.h.HeldAt(hubs)
	s.dropPending(func(message int32) bool { return held[message] })
	return len(hubs)
}

// followSlowest follows the messages with the fewest chains to the targets, which nearly always raises the
// horizon to its final value. It returns the chain count of the slowest message.
func (p *predictor) followSlowest() float32 {
	chainCounts, slowness := p.countChains(0), make([]float32, len(p.pending))
	slowest := p.pending[0]
	for i, message := range p.pending {
		slowness[i] = 1 / chainCounts[message]
		if chainCounts[message] < chainCounts[slowest] {
			slowest = message
		}
	}
	messages := topIndexes(slowness, 0, p.batchSize())
	for k, i := range messages {
		messages[k] = p.pending[i]
	}
	oldHorizon := p.horizon
	p.follow(p.takePending(messages), nil)
	if p.horizon != oldHorizon {
		chainCounts = p.countChains(0)
	}
	return chainCounts[slowest]
}

// coverWithHubs decides as many messages as it can by hubs. Candidates are places whose chain count reaches a
// threshold. A low threshold gives late candidates, which hold many messages but may miss targets; a high one
// gives early, safe candidates. The threshold is adjusted so that failed candidates stay a small share of the
// work.
func (p *predictor) coverWithHubs(threshold float32) {
	threshold /= 3 // the slowest message seldom needs all its chains
	p.countChains(threshold)
	count := p.batchSize()
	for poorRounds := 0; poorRounds < 3 && p.shouldUseShortcuts(); {
		pending, deferred := len(p.pending), len(p.deferred.targets)
		places := p.bestCandidates(count)
		failed := len(places) - p.tryHubs(places)
		gain := pending - len(p.pending)
		waste := float64(failed+len(p.deferred.targets)-deferred) / float64(max(1, len(places)))
		if gain < 2*count {
			poorRounds++
		}
		count = p.batchSize()
		switch {
		case !p.shouldUseShortcuts():
		case len(places) < count && failed < len(places)/4:
			return
		case waste > 0.7:
			threshold *= 1.2
			p.countChains(threshold)
		case waste < 0.05 && gain > 4*len(places):
			threshold /= 1.3
			p.countChains(threshold)
		default:
			// Choosing costs about as much as a block, so at this rate take enough for most of the rest.
			each := max(2, float64(gain)/float64(max(1, len(places))))
			count *= max(1, int(0.8*float64(len(p.pending))/each)/count)
		}
	}
}
