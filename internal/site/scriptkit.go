package site

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// ScriptKit is what the Write screen needs besides the interpreter: the names that a script can use, the example
// scripts, and the language reference.
type ScriptKit struct {
	Names    []script.Name `json:"names"`
	Examples []example     `json:"examples"`
	// Reference is HTML.
	Reference string `json:"reference"`
}

type example struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Text  string `json:"text"`
}

// packScriptKit returns the ScriptKit as JSON. An example's name is its file name without the leading number, and
// its title is the comment on its first line.
func (b *builder) packScriptKit(renderer *lesson.Renderer) ([]byte, error) {
	const folder = "assets/scripts"
	files, err := Read(b.dirFS(folder))
	if err != nil {
		return nil, err
	}
	kit := ScriptKit{Names: script.Names}
	for _, file := range slices.Sorted(maps.Keys(files)) {
		if numbered, isScript := strings.CutSuffix(file, ".py"); isScript {
			_, name, _ := strings.Cut(numbered, "-")
			title, _, _ := strings.Cut(string(files[file]), "\n")
			kit.Examples = append(kit.Examples, example{name, strings.Trim(title, "# \r"), string(files[file])})
		}
	}
	reference, err := renderer.RenderDir(b.dirFS(folder+"/reference"), folder+"/reference", nil)
	if err != nil {
		return nil, err
	}
	kit.Reference = reference[0].HTML
	return json.Marshal(kit)
}
