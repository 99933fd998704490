package tex

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dop251/goja"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Typesetter turns TeX into MathML with the library temml. It runs temml in a JavaScript interpreter, so that authors
// need no Node.
type Typesetter struct {
	render func(tex string, options map[string]any) (string, error)
}

// maxCallDepth ends a runaway macro long before memory does.
const maxCallDepth = 2000

// renderScript throws a message alone, without a trace through minified code. Temml counts how often it expands a macro
// of its own, but not into how much, so a macro that doubles its argument would fill the memory. It moves tokens with
// push and splice, which therefore get an allowance in proportion to the formula.
const renderScript = `(render => {
	let allowance
	for (const name of ["push", "splice"]) {
		const original = Array.prototype[name]
		Array.prototype[name] = function (...items) {
			if (items.length > 1 && (allowance -= items.length) < 0) {
				throw new Error("Too many expansions; does a macro use itself?")
			}
			return original.apply(this, items)
		}
	}
	return (tex, options) => {
		allowance = 10000 + 50 * tex.length
		try { return render(tex, {...options}) } catch (error) { throw error.message }
	}
})(temml.renderToString)`

// NewTypesetter takes the source of temml.min.js.
func NewTypesetter(temml []byte) (*Typesetter, error) {
	vm := goja.New()
	vm.SetMaxCallStackSize(maxCallDepth)
	if _, err := vm.RunScript("temml.min.js", string(temml)); err != nil {
		return nil, err
	}
	render, err := vm.RunString(renderScript)
	if err != nil {
		return nil, err
	}
	t := &Typesetter{}
	return t, vm.ExportTo(render, &t.render)
}

// MathML typesets TeX whose macros are already expanded.
func (t *Typesetter) MathML(tex string, display bool) (string, error) {
	if err := checkSize(tex); err != nil {
		return "", err
	}
	html, err := t.render(tex, map[string]any{"displayMode": display, "throwOnError": true})
	if err == nil {
		return html, nil
	}
	cause := "it is nested too deeply"
	if thrown, ok := errors.AsType[*goja.Exception](err); ok {
		cause, _, _ = strings.Cut(thrown.Value().String(), " at position ")
	}
	return "", errors.New(words.OneLine(cause))
}

// knows reports whether a command is one of temml's own.
func (t *Typesetter) knows(command string) bool {
	_, err := t.MathML(command, false)
	return err == nil || !strings.HasPrefix(err.Error(), "Unsupported function name")
}

// WrapError adds the formula to an error, shortened and without doubling its backslashes.
func (f *Formula) WrapError(cause error) error {
	return fmt.Errorf("formula %s: %w", strings.ReplaceAll(words.Quote(words.OneLine(f.Written)), `\\`, `\`), cause)
}
