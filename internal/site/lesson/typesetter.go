package lesson

import (
	"errors"
	"strings"

	"github.com/dop251/goja"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// typesetter runs temml in a JavaScript interpreter, since a lecturer has no Node.
type typesetter struct {
	render func(tex string, options map[string]any) (string, error)
}

// deepestCall ends a runaway macro long before memory does.
const deepestCall = 2000

func newTypesetter(temml []byte) (*typesetter, error) {
	vm := goja.New()
	vm.SetMaxCallStackSize(deepestCall)
	if _, err := vm.RunScript("temml.min.js", string(temml)); err != nil {
		return nil, err
	}
	// The message is thrown alone, without a trace through minified code.
	render, err := vm.RunString(`(render => (tex, options) => {
		try { return render(tex, {...options}) } catch (error) { throw error.message }
	})(temml.renderToString)`)
	if err != nil {
		return nil, err
	}
	t := &typesetter{}
	return t, vm.ExportTo(render, &t.render)
}

func (t *typesetter) mathML(tex string, display bool) (string, error) {
	html, err := t.render(tex, map[string]any{"displayMode": display, "throwOnError": true})
	if err == nil {
		return html, nil
	}
	cause := "it is nested too deeply"
	if thrown, ok := errors.AsType[*goja.Exception](err); ok {
		cause, _, _ = strings.Cut(thrown.Value().String(), " at position ")
	}
	return "", errors.New(oneLine(cause))
}

// knows tells whether a command is one of temml's own.
func (t *typesetter) knows(command string) bool {
	_, err := t.mathML(command, false)
	return err == nil || !strings.HasPrefix(err.Error(), "Unsupported function name")
}

// quoteTeX shortens a formula for a message, without doubling its backslashes.
func quoteTeX(tex string) string {
	return strings.ReplaceAll(words.Quote(oneLine(tex)), `\\`, `\`)
}
