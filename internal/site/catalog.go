package site

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// Catalog is the data that the page's scripts get from the tables in Go. It is written into index.html as JSON.
type Catalog struct {
	// Parameters has every parameter, in the order in which links list them.
	Parameters []parameter               `json:"parameters"`
	Algorithms map[string]algorithmEntry `json:"algorithms"`
	Tasks      map[task.Name]task.Words  `json:"tasks"`
	Views      []*scene.View             `json:"views"`
	Parts      []film.PartKind           `json:"parts"`
	// GraphsWithDegree names the graph models to which the degree setting applies.
	GraphsWithDegree []string `json:"graphsWithDegree"`
	// Themes has the values of the CSS variables, by theme and variable name.
	Themes map[string]map[string]string `json:"themes"`
	// Opening is the lesson that the page shows when its address has no parameters.
	Opening      lesson.Page      `json:"opening"`
	MaxNodes     int              `json:"mostNodes"`
	MaxMembers   int              `json:"mostMembers"`
	MaxFileBytes int              `json:"mostFileBytes"`
	Packs        map[string]stamp `json:"packs"`
}

// parameter describes a URL parameter: a setting of the runs, or a display parameter.
type parameter struct {
	Name      string `json:"name"`
	Label     string `json:"label"`
	Default   string `json:"default"`
	IsSetting bool   `json:"isSetting"`
	// Stops are the values of a number's slider, joined by spaces.
	Stops string `json:"stops,omitempty"`
}

// algorithmEntry describes an algorithm. Rank is its position in the list of all algorithms.
type algorithmEntry struct {
	Rank  int       `json:"rank"`
	Title string    `json:"title"`
	Task  task.Name `json:"task"`
}

func newCatalog(assets content, stamps map[string]stamp) Catalog {
	c := Catalog{
		Tasks:        map[task.Name]task.Words{},
		Algorithms:   map[string]algorithmEntry{},
		Views:        scene.Views,
		Parts:        film.PartKinds,
		MaxNodes:     run.Browser.Nodes,
		MaxMembers:   run.Browser.Members,
		MaxFileBytes: link.MaxFileBytes,
		Packs:        stamps,
		Opening:      assets.opening,
		Themes:       assets.themes,
	}
	// The first display parameter is the link's version, which goes before the settings.
	for _, s := range slices.Concat(link.Display[:1], setting.Table, link.Display[1:]) {
		p := parameter{Name: s.Name, Label: s.Label, Default: s.Default, IsSetting: setting.Named(s.Name) != nil}
		if p.IsSetting {
			p.Stops = strings.Join(link.Stops(s), " ")
		}
		c.Parameters = append(c.Parameters, p)
	}
	for rank, a := range protocol.All {
		c.Algorithms[a.Name] = algorithmEntry{rank, a.Title, a.Task.Name}
		c.Tasks[a.Task.Name] = a.Task.Words
	}
	for _, model := range graph.Models {
		if model.HasDegree {
			c.GraphsWithDegree = append(c.GraphsWithDegree, model.Name)
		}
	}
	return c
}
