package script

import "strings"

// Name is one entry of the API, for the editor's completion.
type Name struct {
	Name string `json:"name"`
	// Parameters is a function's parameter list in brackets, and is empty for an attribute.
	Parameters string `json:"parameters"`
	Doc        string `json:"doc"`
}

// Names lists the API and the most needed parts of Python's library. A test checks that the reference has them all.
var Names = []Name{
	{"push", "(v)", "Call neighbour v and send it all you know. Return it from step."},
	{"pull", "(v)", "Call neighbour v and get all it knows. Return it from step."},
	{"exchange", "(v)", "Call neighbour v; both ends send all they know. Return it from step."},
	{"signal", "(v)", "Call neighbour v without a message: it wakes, and both see the other's note."},
	{"send", "(v, message)", "In the task membership: send node v a copy of any value. Return it from step."},
	{"me.id", "", "This node's number, from 0."},
	{"me.n", "", "The number of nodes."},
	{"me.step", "", "The running step, from 1."},
	{"me.degree", "", "How many neighbours this node has."},
	{"me.fanout", "", "How many calls it may make in a step."},
	{"me.knows", "", "How many messages it holds."},
	{"me.informed", "", "Whether it holds every message there is."},
	{"me.is_leader", "", "True at one node, which in a broadcast is the source."},
	{"me.state", "", "Its own dict, kept from step to step."},
	{"me.note", "", "A small value that it may set. Its partners see it from the next step on."},
	{"me.neighbours", "", "A new list of its neighbours."},
	{"me.neighbour", "(i)", "Its neighbour number i, from 0 to me.degree - 1. Challenges hide their order."},
	{"me.random_neighbour", "()", "A random neighbour, or None if it has none."},
	{"me.random_neighbours", "(k)", "A list of k different random neighbours, or of all if there are fewer."},
	{"me.random", "()", "A random number from 0 to below 1."},
	{"me.sleep", "()", "Skip step until somebody calls this node. Returns None."},
	{"me.believe", "(v, state)", `In the task membership: hold node v "alive", "suspect" or "dead".`},
	{"me.belief", "(v)", "In the task membership: what this node holds node v to be."},
	{"call.partner", "", "The node at the other end."},
	{"call.outgoing", "", "True if this node made the call, False if it answered."},
	{"call.answered", "", "False if the call was lost or the partner has failed."},
	{"call.note", "", "The partner's note as the step began."},
	{"call.gave", "", "How many messages were new to the partner."},
	{"call.got", "", "How many messages were new to this node."},
	{"math.log", "(x, base)", "The logarithm; natural without a base."},
	{"math.log2", "(x)", "The logarithm to base 2."},
	{"math.sqrt", "(x)", "The square root."},
	{"math.ceil", "(x)", "Rounds up to a whole number."},
	{"math.floor", "(x)", "Rounds down to a whole number."},
	{"random.random", "()", "A random number from 0 to below 1."},
	{"random.choice", "(items)", "One of the items."},
	{"random.sample", "(items, k)", "A list of k different ones."},
	{"random.shuffle", "(items)", "Puts a list in random order."},
	{"random.randint", "(a, b)", "A whole number from a to b, both included."},
	{"print", "(value)", "Shows a line below the editor and in the node's inspector."},
}

// namesOf lists the members of an owner, which is given with its dot, as in "me.".
func namesOf(owner string) (names []string) {
	for _, name := range Names {
		if member, owns := strings.CutPrefix(name.Name, owner); owns {
			names = append(names, member)
		}
	}
	return names
}
