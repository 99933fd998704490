// This file rewords the interpreter's error messages for someone who knows Python, and adds hints.

package script

import (
	"regexp"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/gossiplab/gossiplab/internal/sim/python"
)

// hintRule rewords the errors that match its pattern. $1 in the message and the hint is the pattern's first group. An
// empty message keeps the original.
type hintRule struct{ pattern, message, hint string }

// apply rewords the error if it matches, and reports whether it did.
func (r hintRule) apply(scriptErr *Error) bool {
	text, pattern := scriptErr.Message, regexp.MustCompile(r.pattern)
	found := pattern.FindStringSubmatchIndex(text)
	if found == nil {
		return false
	}
	if r.message != "" {
		scriptErr.Message = string(pattern.ExpandString(nil, r.message, text, found))
	}
	scriptErr.Hint = string(pattern.ExpandString(nil, r.hint, text, found))
	return true
}

// hintRules are tried in order, and the first match wins.
var hintRules = []hintRule{
	{`^(\w+: )?cannot .* frozen `, "a global cannot change once the run has begun", python.OwnStateHint},
	{
		`^module has no \.seed `,
		"there is no random.seed",
		"Remove it. The run's seed already fixes all that is random.",
	},
	{
		`^module has no (\.\w+) field or method$`,
		"this module has no $1",
		"The reference lists what math and random have.",
	},
	{`^undefined: (true|false|null|nil|none)\b`, "$1 is not defined", "Write True, False or None, with a capital."},
	{`^undefined: self\b`, "self is not defined", "The node is called me."},
	{
		`^undefined: (me|call)\b`,
		"$1 is not defined here",
		"Pass it on as a parameter. step has me, and after has me and call.",
	},
	{`^undefined: (\w+) \(did you mean (\w+)`, "$1 is not defined", "Did you mean $2?"},
	{`^undefined: (\w+)`, "$1 is not defined", "Check its spelling, and that it is set before it is used."},
	{
		`^int has no (\.\w+)`,
		"a number has no $1",
		"A neighbour is only its id: a node cannot look inside another. It learns about one by calling it, from call in after.",
	},
	{`^(\w+) has no (\.\w+) field or method \(did you mean (\.\w+)`, "$1 has no $2", "Did you mean $3?"},
	{
		`^(?:dict has no|can't assign to) \.(\w+) field (?:or method|of dict)`,
		"a dict has no .$1",
		`Write me.state["$1"].`,
	},
	{
		`^me has no \.(\w+)`,
		"me has no .$1",
		`The reference lists what a node knows. For a value of your own, use me.state["$1"].`,
	},
	{
		`^key (.*) not in dict`,
		"the dict has no key $1",
		"me.state starts empty. Read it with me.state.get($1, 0), which gives 0 until the key is set.",
	},
	{
		`^builtin_function_or_method has no (\.\w+)`,
		"a type has no $1",
		"Call the method on a value, or write a comprehension.",
	},
	{`index (-?\d+) out of range`, "the index $1 is out of range", ""},
	{`got bool, want int|bool [<>]=? int|int [<>]=? bool`, "", "Make True or False a number with int(…)."},
	{`called recursively`, "", "A function cannot call itself. Use a loop."},
	{`invalid call of non-function`, "this is a value, not a function", "Leave out the brackets, as in me.informed."},
	{`NoneType`, "", "A value here is None: perhaps a note that was never set, or get() without a default."},
}

var (
	unassigned = regexp.MustCompile(`^local variable (\w+) referenced before`)
	undefined  = regexp.MustCompile(`^undefined: (\w+)$`)
)

// addHint rewords an error and gives it a hint, if its message is a known one.
func (c *compiled) addHint(scriptErr *Error) {
	if found := unassigned.FindStringSubmatch(scriptErr.Message); found != nil {
		scriptErr.Message = found[1] + " is used before it is set"
		scriptErr.Hint = "A variable lasts for one call only. What must last goes in me.state."
		if c.globals.Has(found[1]) {
			scriptErr.Message, scriptErr.Hint = "the global "+found[1]+" cannot change once the run has begun", python.OwnStateHint
		}
		return
	}
	if found := undefined.FindStringSubmatch(scriptErr.Message); found != nil && found[1] != "me" {
		if meant := similarName(found[1]); meant != "" {
			scriptErr.Message, scriptErr.Hint = found[1]+" is not defined", "Did you mean "+meant+"?"
			return
		}
	}
	for _, rule := range hintRules {
		if rule.apply(scriptErr) {
			return
		}
	}
}

// similarName returns the API name that was probably meant by a misspelt name or one without its "me.", or "".
// Starlark itself only suggests the script's own names.
func similarName(typed string) (meant string) {
	nearest := min(3, 1+len(typed)/2)
	for _, name := range Names {
		bare := name.Name[strings.Index(name.Name, ".")+1:]
		if distance := levenshtein.ComputeDistance(typed, bare); distance < nearest {
			meant, nearest = name.Name, distance
		}
	}
	return meant
}
