// Package structure checks that imports run one way, as docs/architecture.md says.
package structure

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var root = os.DirFS("../../..")

// allowedGoImports lists what each part of the module may import besides itself.
var allowedGoImports = map[string][]string{
	"internal/sim":       {},
	"internal/files":     {},
	"internal/interrupt": {},
	"internal/picture":   {"internal/sim"},
	"internal/study":     {"internal/sim", "internal/files"},
	"internal/site": {
		"internal/sim",
		"internal/files",
		"internal/study",
		"internal/picture",
		"internal/interrupt",
		"sim",
	},
	"internal/tools": {"internal"},
	"sim":            {"internal/sim"},
	"wasm":           {"internal/picture", "internal/sim", "internal/files", "internal/study", "internal/site"},
	"cmd": {
		"internal/sim",
		"internal/files",
		"internal/study",
		"internal/site",
		"internal/interrupt",
		".",
	},
	"embed.go": {"internal/site"},
}

// webFolders lists the folders of web/src. Each may import only itself and the folders before it.
var webFolders = []string{
	"base", "messages", "shell", "engine", "state", "playback", "picture", "compare", "experiments", "trend", "lessons",
	"writing", "sharing", "scorm", "entries",
}

// imports returns the imports of each file in a folder whose name has the suffix. The pattern's first group
// matches an imported path.
func imports(t *testing.T, folder, suffix, pattern string) map[string][]string {
	t.Helper()
	found, matcher := map[string][]string{}, regexp.MustCompile(pattern)
	err := fs.WalkDir(root, folder, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "node_modules" || entry.Name() == "test-results" || entry.Name() == ".git"):
			return fs.SkipDir
		case !strings.HasSuffix(name, suffix):
			return nil
		}
		source, err := fs.ReadFile(root, name)
		found[name] = nil
		for _, match := range matcher.FindAllSubmatch(source, -1) {
			found[name] = append(found[name], string(match[1]))
		}
		return err
	})
	if err != nil || len(found) == 0 {
		t.Fatalf("%d files in %s, error %v", len(found), folder, err)
	}
	return found
}

func isWithin(name string) func(folder string) bool {
	return func(folder string) bool { return name == folder || strings.HasPrefix(name, folder+"/") }
}

func TestGoImportsRunOneWay(t *testing.T) {
	areas := slices.Collect(maps.Keys(allowedGoImports))
	const importLine = `(?m)^(?:import |\t)(?:[\w.]+ )?"github\.com/gossiplab/gossiplab/?([\w/]*)"`
	for file, imported := range imports(t, ".", ".go", importLine) {
		i := slices.IndexFunc(areas, isWithin(file))
		if i < 0 {
			t.Errorf("%s is in no folder that allowedGoImports lists", file)
			continue
		}
		for _, other := range imported {
			if !slices.ContainsFunc(
				append([]string{areas[i]}, allowedGoImports[areas[i]]...),
				isWithin(path.Clean(other)),
			) {
				t.Errorf("%s must not import %s", file, other)
			}
		}
	}
}

func TestWebImportsRunOneWay(t *testing.T) {
	rank := func(file string) int {
		return slices.IndexFunc(webFolders, isWithin(strings.TrimPrefix(file, "web/src/")))
	}
	for file, imported := range imports(t, "web/src", ".ts", `(?:from |import ?\(?)"(\.[^"]*)"`) {
		if rank(file) < 0 {
			t.Errorf("%s is in none of the folders", file)
		}
		for _, other := range imported {
			if rank(path.Join(path.Dir(file), other)) > rank(file) {
				t.Errorf("%s must not import %s", file, other)
			}
		}
	}
}

func TestWebImportsHaveNoCycle(t *testing.T) {
	// Imports of types alone are gone from the bundle, so they cannot change the order in which modules run.
	graph := imports(t, "web/src", ".ts", `(?m)^(?:import|export) (?:\{[^}]*\}|\*) from "(\.[^"]*)"`)
	visited := map[string]bool{}
	var visit func(chain []string)
	visit = func(chain []string) {
		file := chain[len(chain)-1]
		if first := slices.Index(chain, file); first < len(chain)-1 {
			t.Fatalf("these files import each other in a cycle: %s", strings.Join(chain[first:], " → "))
		}
		if !visited[file] {
			for _, other := range graph[file] {
				visit(append(chain, path.Join(path.Dir(file), other)+".ts"))
			}
		}
		visited[file] = true
	}
	for file := range graph {
		visit([]string{file})
	}
}
