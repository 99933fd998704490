// Package meter limits a script's work and memory. It counts operations and cells instead of seconds and bytes,
// so that a script hits a limit at the same point on every machine.
//
// A cell is the unit of a value's size, about BytesPerCell bytes: a small number, an item's place in a list, or
// a piece of a string. An operation is one instruction of the interpreter, or one cell that an instruction
// reads or makes.
package meter

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// The limits on work, in operations.
const (
	// MaxPerCall bounds the operations of one call of step or after, and of the top level.
	MaxPerCall = 1_000_000
	MaxPerRun  = 200_000_000
	// callOverhead is charged for each call of step or after, before its first instruction.
	callOverhead = 10
)

// The limits on memory.
const (
	// MaxValueCells bounds the cells of one value, and MaxStateCells those of all nodes' states.
	MaxValueCells = 1_000_000
	MaxStateCells = 10_000_000
	BytesPerCell  = 16
	// MaxBits bounds an integer. It is enough for a bit mask over all nodes.
	MaxBits = 32_768
)

// Category is a kind of work on cells. Categories are counted separately, so that an error can name the main cause.
type Category int

// The categories of work.
const (
	Printing Category = iota
	Searching
	Listing
	Calculating
	Copying
)

var causes = [...]struct{ name, hint string }{
	Printing: {"printing", "Print less: at one node only, as with if me.id == 0:, or shorter values."},
	Searching: {
		"searching lists",
		"“x in items” reads a list from its start. A set finds x at once: use set(items).",
	},
	Listing: {
		"me.neighbours",
		"It makes a new list each time. me.random_neighbour() and me.neighbour(i) need none.",
	},
	Calculating: {"huge whole numbers", "Keep them smaller, as with %, or use floats."},
	Copying: {
		"going through lists, dicts and strings",
		"Look for a loop that copies a large value, or makes one grow.",
	},
}

// Meter counts the work of one Starlark thread, and stops the thread at the limits.
type Meter struct {
	Thread *starlark.Thread
	// callStart is the thread's operation count at the start of the running call.
	callStart uint64
	// inCall and inRun count the cells charged, by category.
	inCall, inRun [len(causes)]uint64
	isOverLimit   bool
	// Prints counts how often the running call has called print.
	Prints int
	// Failure is the error with which a generator cancelled the thread. Starlark's iterators cannot return one.
	Failure error
}

const meterKey = "meter"

// New makes a meter and its thread.
func New(onPrint func(string)) *Meter {
	m := &Meter{}
	m.Thread = &starlark.Thread{
		Print:      func(_ *starlark.Thread, text string) { onPrint(text) },
		OnMaxSteps: func(thread *starlark.Thread) { m.isOverLimit = true; thread.Cancel("") },
	}
	m.Thread.SetLocal(meterKey, m)
	return m
}

// Of returns the thread's meter.
func Of(thread *starlark.Thread) *Meter { return thread.Local(meterKey).(*Meter) }

// BeginCall resets the counts for one call. It must precede each call into the script.
func (m *Meter) BeginCall() {
	m.callStart, m.inCall, m.Prints = m.Thread.Steps, [len(causes)]uint64{}, 0
	m.Thread.Steps += callOverhead
	m.Thread.SetMaxExecutionSteps(min(m.callStart+MaxPerCall, MaxPerRun))
}

// Cause replaces the error of a cancelled thread by its cause: a generator's failure or a limit.
func (m *Meter) Cause(err error) error {
	if m.Failure != nil {
		err = m.Failure
	}
	stopped, isStopped := errors.AsType[*starlark.EvalError](err)
	if !m.isOverLimit || !isStopped {
		return err
	}
	scriptErr := &node.ScriptError{Line: ScriptLine(stopped)}
	spent, limit, span := m.inCall, uint64(MaxPerCall), "one call"
	if m.Thread.Steps-m.callStart < MaxPerCall {
		spent, limit, span = m.inRun, MaxPerRun, "a run"
		scriptErr.Message = fmt.Sprintf("the run has used up its %s operations", words.Count(MaxPerRun))
		scriptErr.Hint = "Let nodes sleep when they have nothing to do, or use fewer nodes or steps."
	} else {
		scriptErr.Message = fmt.Sprintf("stopped after %s operations in one call, so this may be an endless loop",
			words.Count(MaxPerCall))
		scriptErr.Hint = "Nothing changes in the network while step runs. To wait, return None: step is called again in the next step."
	}
	for category, cause := range causes {
		if spent[category] > limit/3 {
			scriptErr.Message = fmt.Sprintf("too much work on %s: %s may take %s operations",
				cause.name, span, words.Count(int(limit)))
			scriptErr.Hint = cause.hint
			break
		}
	}
	return scriptErr
}

// ErrEndless is the error for a value whose size is Endless.
var ErrEndless = errors.New("a value contains itself, or is nested too deeply")

// CheckSize returns an error if a value of that many cells is too large. Call it before making the value.
func CheckSize(cells int) error {
	switch {
	case cells == Endless:
		return ErrEndless
	case cells > MaxValueCells:
		return fmt.Errorf("out of memory: this needs more than the %s that one value may have",
			words.Bytes(MaxValueCells*BytesPerCell))
	}
	return nil
}

// Allocate checks the size of a value that is about to be made, and charges for making it.
func Allocate(thread *starlark.Thread, cells int) error {
	if err := CheckSize(cells); err != nil {
		return err
	}
	return Charge(thread, Copying, cells)
}

// Charge counts work on that many cells before it is done, and returns an error if the call is over its limit.
func Charge(thread *starlark.Thread, category Category, cells int) error {
	if cells <= 2 {
		return nil
	} else if cells == Endless {
		return ErrEndless
	}
	m := Of(thread)
	m.inCall[category] += uint64(cells)
	m.inRun[category] += uint64(cells)
	thread.Steps += uint64(cells)
	// A built-in function may make many calls before the interpreter next checks the count, so check it here.
	if thread.Steps-m.callStart >= MaxPerCall {
		m.isOverLimit = true
		return errors.New("past the limit")
	}
	return nil
}

// FileName is the file name of the user's script in call stacks, which tells its frames from those of the library.
const FileName = "script"

// ScriptLine returns the line of the innermost frame that is in the user's script, or 0.
func ScriptLine(err *starlark.EvalError) int {
	for _, frame := range slices.Backward(err.CallStack) {
		if frame.Pos.Filename() == FileName {
			return int(frame.Pos.Line)
		}
	}
	return 0
}
