package setting

import (
	"cmp"
	"slices"
	"strings"
)

// fixedOrder is the order in which saved queries name their settings. A result file identifies each run
// by the text of its query, so this list must never change. A new setting does not go here.
var fixedOrder = strings.Fields(`
	algorithm graph n degree preset
	avoid leader trees gather fanout rumor-mode rumor-feedback rumor-stop rumor-k values tolerance placed
	loss failures fail-at fail-nodes max-steps
	push-steps rounds walk-chance walk-steps walk-moves broadcast-steps final-steps ell c-moves
	tree-push-steps tree-pull-steps spread-steps rho candidate-chance election-push-steps election-pull-steps
	counter-max cooldown-steps stop-steps
	script source neighbours cut duration heartbeat-timeout swim-helpers swim-suspicion swim-retry`)

// inQueryOrder sorts settings: first those of fixedOrder, then any others by name, and last the seed.
// Wherever a new setting is declared, it therefore leaves the order of the others as it is.
func inQueryOrder(settings []*Setting) []*Setting {
	rank := func(s *Setting) int {
		if i := slices.Index(fixedOrder, s.Name); i >= 0 {
			return i
		}
		if s.Name == Seed {
			return len(fixedOrder) + 1
		}
		return len(fixedOrder)
	}
	slices.SortFunc(settings, func(a, b *Setting) int {
		return cmp.Or(rank(a)-rank(b), strings.Compare(a.Name, b.Name))
	})
	return settings
}
