// This file sets up the names that a script starts with: built-in functions written in Go, and those of library.py.

package script

import (
	_ "embed"
	"strings"
	"sync"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/python"
	"github.com/gossiplab/gossiplab/internal/sim/python/format"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

//go:embed library.py
var librarySource string

// These are filled by loadLibrary, and never change afterwards.
var (
	// predeclared has every name that a script starts with.
	predeclared = starlark.StringDict{"__name__": starlark.String(meter.FileName)}
	modules     = map[string]*starlarkstruct.Module{
		"math":   {Name: "math", Members: starlark.StringDict{}},
		"random": {Name: "random", Members: starlark.StringDict{}},
	}
	// addedMethods has the Python methods that Starlark lacks, by method name and then by receiver type.
	addedMethods = map[string]map[string]*starlark.Builtin{}
)

// loadLibrary runs library.py once, and files each of its functions by the prefix of its name.
var loadLibrary = sync.OnceFunc(func() {
	declareGoBuiltins()
	globals, err := (&compiled{}).execute("library", librarySource)
	if err != nil {
		panic(err)
	}
	globals.Freeze()
	for name, function := range globals {
		switch owner, member, _ := strings.Cut(name, "__"); {
		case owner == "wide":
			predeclared["$wide_"+member] = function
		case owner == "helper":
			predeclared["$"+member] = function
		case modules[owner] != nil:
			modules[owner].Members[member] = function
		case member != "":
			addMethod(owner, starlark.NewBuiltin(member, func(
				thread *starlark.Thread, method *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
			) (starlark.Value, error) {
				return starlark.Call(thread, function, append(starlark.Tuple{method.Receiver()}, args...), kwargs)
			}))
		case name[0] != '_':
			predeclared[name] = function
		}
	}
})

func declareGoBuiltins() {
	for _, value := range starlark.Universe {
		if builtin, isFunction := value.(*starlark.Builtin); isFunction {
			predeclared[builtin.Name()] = meteredBuiltin{builtin}
		}
	}
	for _, builtin := range []*starlark.Builtin{
		roundingBuiltin("round"), stringBuiltin("str", format.Str), stringBuiltin("repr", format.Repr),
		starlark.NewBuiltin("sum", sum), starlark.NewBuiltin("pow", pow),
		starlark.NewBuiltin("print", printLine), starlark.NewBuiltin("next", next),
	} {
		predeclared[builtin.Name()] = meteredBuiltin{builtin}
	}
	for name, ways := range map[string]calls.Flow{
		"push": calls.Push, "pull": calls.Pull, "exchange": calls.Both, "signal": calls.None,
	} {
		predeclared[name] = dialBuiltin(name, ways)
	}
	predeclared["send"] = starlark.NewBuiltin("send", send)
	for name, guard := range guards {
		predeclared[name] = guard.builtin()
	}
	predeclared[python.List], predeclared[python.Set] = predeclared["list"], predeclared["set"]
	for name, module := range modules {
		predeclared[name] = module
	}
	modules["math"].Members = mathMembers()
	modules["random"].Members["random"] = nodeMethods["random"]
	addMethod("string", starlark.NewBuiltin("format", formatMethod))
}

func addMethod(owner string, method *starlark.Builtin) {
	if addedMethods[method.Name()] == nil {
		addedMethods[method.Name()] = map[string]*starlark.Builtin{}
	}
	addedMethods[method.Name()][owner] = method
}

// importable lists the members of each module.
func importable() map[string][]string {
	members := map[string][]string{}
	for name, module := range modules {
		members[name] = module.AttrNames()
	}
	return members
}
