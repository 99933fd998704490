package site

import (
	"bytes"
	"fmt"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// pageData fills index.html, so that text and controls need neither script nor wasm.
type pageData struct {
	Style      template.CSS
	Early, App template.JS
	Catalog    Catalog
	Charts     []link.Chart

	Algorithms          []algorithmData
	Tasks               []taskData
	Settings, Constants []fieldData
	// Goal is that of the algorithms that the page opens on.
	Goal  string
	Model struct {
		Title string
		HTML  template.HTML
	}
}

type algorithmData struct {
	*protocol.Algorithm
	Default     bool
	Explanation template.HTML
}

// taskData is a group of the picker.
type taskData struct {
	Name       string
	Algorithms []algorithmData
}

type fieldData struct {
	*setting.Setting
	Help    string
	Options []option
}

type option struct{ Value, Title string }

var indentation = regexp.MustCompile(`\n\s+`)

func (b *builder) page(scripts Files, c content, stamps map[string]stamp) ([]byte, error) {
	source, err := b.read("index.html")
	if err != nil {
		return nil, err
	}
	page, err := template.New("index.html").Parse(indentation.ReplaceAllString(string(source), "\n"))
	if err != nil {
		return nil, err
	}
	data := pageData{
		Style: template.CSS(string(scripts["page.css"]) + algorithmColours()),
		Early: template.JS(scripts["early.js"]), App: template.JS(scripts["app.js"]),
		Catalog: newCatalog(c, stamps), Charts: link.Charts,
	}
	data.addFields()
	if err := data.addExplanations(c.explanations); err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = page.Execute(&html, data)
	return html.Bytes(), err
}

func algorithmColours() string {
	var light, dark string
	for _, a := range protocol.All {
		light += "--" + a.Name + ":" + a.Colour[0] + ";"
		dark += "--" + a.Name + ":" + a.Colour[1] + ";"
	}
	return ":root{" + light + "}:root[data-theme=dark]{" + dark + "}"
}

func (d *pageData) addExplanations(pages map[string]lesson.Page) error {
	d.Model.Title, d.Model.HTML = pages["model"].Title, template.HTML(pages["model"].HTML)
	defaults := strings.Split(setting.Named(setting.Algorithm).Default, ",")
	d.Goal = protocol.Named(defaults[0]).Task.Words.Goal
	for _, a := range protocol.All {
		page, found := pages[a.Name]
		if !found && a != protocol.ByHand {
			return fmt.Errorf("assets/explain/%s.md is missing: every algorithm needs an explanation", a.Name)
		}
		d.Algorithms = append(
			d.Algorithms,
			algorithmData{a, slices.Contains(defaults, a.Name), template.HTML(page.HTML)},
		)
	}
	for _, a := range d.Algorithms {
		if a.Algorithm == protocol.ByHand { // only a lesson can place its calls
			continue
		}
		i := slices.IndexFunc(d.Tasks, func(group taskData) bool { return group.Name == a.Task.Words.Title })
		if i < 0 {
			i, d.Tasks = len(d.Tasks), append(d.Tasks, taskData{Name: a.Task.Words.Title})
		}
		d.Tasks[i].Algorithms = append(d.Tasks[i].Algorithms, a)
	}
	return nil
}

// addFields makes a field of each setting that index.html has no control of its own for.
func (d *pageData) addFields() {
	for _, s := range setting.Table {
		field := fieldData{Setting: s, Help: s.Help}
		switch {
		case slices.Contains([]string{setting.Algorithm, setting.N, setting.Degree, setting.Seed, setting.Script}, s.Name),
			s.TakesText():
			continue
		case s.Constant != nil:
			field.Help += ". " + s.Constant.Formulas()
			d.Constants = append(d.Constants, field)
			continue
		case s.Name == setting.Graph:
			for _, model := range graph.Models {
				field.Options = append(field.Options, option{model.Name, model.Title})
			}
		case s.Numbers == nil && len(s.Words) > 1:
			for _, word := range s.Words {
				field.Options = append(field.Options, option{word, word})
			}
			field.Options = append(
				field.Options,
				option{strings.Join(s.Words, ","), "compare " + words.List(s.Words, "and")},
			)
		}
		d.Settings = append(d.Settings, field)
	}
}
