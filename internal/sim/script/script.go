// Package script turns a student's Python into a protocol. docs/scripts.md describes the language.
//
// A script may come from anybody's link, so it is not trusted. The Starlark interpreter gives it no access to
// the outside, and package meter limits its operations and its memory.
package script

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/python"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// MaxBytes limits the length of a script's source.
const MaxBytes = 50_000

// compiled is a script whose top level has run. It is frozen, so runs can share it.
type compiled struct {
	// lines is the source, for finding where a global is defined.
	lines   []string
	globals starlark.StringDict
	// The script's handlers. after and receive are nil if it does not define them.
	step, after, receive *starlark.Function
	// discardedSendLine is the first line that calls send and drops the result, or 0.
	discardedSendLine int
	// topLevelOutput has the lines that the top level printed.
	topLevelOutput []string
}

// Compile checks a script and runs its top level. The program's Err, and the error of any run, is an *Error.
func Compile(source string) *protocol.Program {
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(source, "\ufeff"))
	sum := sha256.Sum256([]byte(strings.TrimRight(source, " \t\n")))
	program := &protocol.Program{
		ID:          "s" + hex.EncodeToString(sum[:6]),
		ShowsLeader: strings.Contains(source, "is_leader"),
	}
	program.Err = compile(source, program)
	return program
}

func compile(source string, program *protocol.Program) error {
	if len(source) > MaxBytes {
		return &Error{Message: fmt.Sprintf("the script has %s bytes, and the limit is %s",
			words.Count(len(source)), words.Count(MaxBytes))}
	}
	c := &compiled{lines: strings.Split(source, "\n")}
	loadLibrary()
	if err := c.load(source); err != nil {
		return c.explain(err)
	}
	program.Start = func(n int) protocol.Behaviour { return c.start(n) }
	var errs [4]error
	var task, until string
	task, errs[0] = c.choice("TASK", "gossip", "broadcast", "membership")
	until, errs[1] = c.choice("UNTIL", "complete", "quiet")
	program.Broadcasts, program.UntilQuiet = task == "broadcast", until == "quiet"
	c.step, errs[2] = c.handler("step", "me")
	c.after, errs[3] = c.handler("after", "me", "call")
	switch err := cmp.Or(errs[:]...); {
	case err != nil:
		return err
	case c.step == nil:
		return &Error{
			Message: "the script has no function step",
			Hint:    "Start with def step(me): and below it, indented, what a node does in each step.",
		}
	case task == "membership":
		return c.prepareMembership(program)
	}
	return nil
}

// execute parses, instruments and compiles a file, and runs its top level if no problem was found.
func (c *compiled) execute(name, source string) (globals starlark.StringDict, err error) {
	file, problems := python.Parse(name, source, importable())
	if file == nil {
		return nil, combineProblems(problems)
	}
	rewritten := instrument(file)
	problems = append(problems, rewritten.problems...)
	if rewritten.isTooDeep {
		return nil, combineProblems(problems)
	}
	program, err := starlark.FileProgram(file, predeclared.Has)
	problems = append(problems, c.resolverProblems(err)...)
	if len(problems) > 0 {
		return nil, combineProblems(problems)
	}
	c.discardedSendLine = rewritten.firstDiscardedSend()
	m := meter.New(func(text string) { c.topLevelOutput = appendLine(c.topLevelOutput, text) })
	m.BeginCall()
	if globals, err = program.Init(m.Thread, predeclared); err != nil {
		return globals, m.Cause(err)
	}
	return globals, nil
}

// load runs the top level of the user's script, checks the size of its globals, and freezes them.
func (c *compiled) load(source string) (err error) {
	if c.globals, err = c.execute(meter.FileName, source); err != nil {
		return err
	}
	for _, name := range c.globals.Keys() {
		if err := meter.CheckSize(meter.DeepSize(c.globals[name], meter.MaxValueCells)); err != nil {
			return &Error{Line: c.lineOf(name), Message: name + ": " + err.Error()}
		}
	}
	c.globals.Freeze()
	return nil
}

// choice reads a global such as TASK, which must be one of the allowed strings. The first is the default.
func (c *compiled) choice(name string, allowed ...string) (string, error) {
	value, isSet := c.globals[name]
	if meant, _ := c.globals[strings.ToLower(name)].(starlark.String); !isSet && string(meant) == allowed[1] {
		return "", &Error{Line: c.lineOf(strings.ToLower(name)), Message: "write " + name + " in capitals"}
	} else if !isSet {
		return allowed[0], nil
	}
	if word, _ := value.(starlark.String); slices.Contains(allowed, string(word)) {
		return string(word), nil
	}
	var quoted []string
	for _, word := range allowed {
		quoted = append(quoted, strconv.Quote(word))
	}
	return "", &Error{
		Line:    c.lineOf(name),
		Message: fmt.Sprintf("%s is %s; use %s", name, show(value), words.List(quoted, "or")),
	}
}

// handler returns the script's function of that name, or nil if there is none. It checks the number of parameters.
func (c *compiled) handler(name string, parameters ...string) (*starlark.Function, error) {
	value, has := c.globals[name]
	function, isFunction := value.(*starlark.Function)
	if !has || isFunction && function.NumParams() >= len(parameters) {
		return function, nil
	}
	return nil, &Error{
		Line:    c.lineOf(name),
		Message: fmt.Sprintf("write it as def %s(%s):", name, strings.Join(parameters, ", ")),
	}
}

// lineOf returns the line that defines a global, or 0.
func (c *compiled) lineOf(name string) int {
	return 1 + slices.IndexFunc(c.lines, func(line string) bool {
		rest, has := strings.CutPrefix(strings.TrimPrefix(line, "def "), name)
		return has && strings.IndexAny(rest, " =(") == 0
	})
}
