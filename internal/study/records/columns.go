package records

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// columns lists the columns of a CSV file, in order. Programs read them by position, so
// a new setting or result goes at the end, and nothing here is ever moved or removed.
var columns = strings.Fields(`
	algorithm graph n degree seed preset leader trees gather failures
	steps calls packets calls_per_node packets_per_node
	complete stopped lost ungathered leaders phases graph_id settings

	fail_at fail_nodes max_steps push_steps rounds walk_chance walk_steps walk_moves broadcast_steps final_steps
	ell c_moves tree_push_steps tree_pull_steps spread_steps rho candidate_chance
	election_push_steps election_pull_steps counter_max cooldown_steps stop_steps
	uninformed error avoid fanout rumor_mode rumor_feedback rumor_stop rumor_k values tolerance loss
	script source neighbours
	cut duration heartbeat_timeout swim_helpers swim_suspicion swim_retry detected agreed mistakes entries_per_node
`)

// requiredColumns are the columns of the first release, which every file has.
var requiredColumns = columns[:slices.Index(columns, "settings")+1]

// laterColumns were added after the first release. A file has only the ones that existed when it was created.
var laterColumns = columns[len(requiredColumns):]

// laterResults are the later columns that hold results, not settings.
var laterResults = slices.DeleteFunc(slices.Clone(laterColumns), func(column string) bool {
	return !slices.ContainsFunc(task.All, func(t *task.Task) bool { return slices.Contains(t.Fields, column) })
})

// readColumns are the columns that a reader looks for. All other columns follow from the settings column.
var readColumns = slices.Concat(requiredColumns, laterResults)
