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

// pageData is the data for the template index.html. Filling it in at build time lets the text and controls appear
// before any script or WebAssembly has loaded.
type pageData struct {
	Style      template.CSS
	Early, App template.JS
	Catalog    Catalog
	Charts     []link.Chart

	Algorithms          []algorithmData
	Tasks               []taskData
	Settings, Constants []fieldData
	// Goal describes the task of the default algorithms.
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

// taskData is a task and its algorithms, which form one group in the algorithm picker.
type taskData struct {
	Name       string
	Algorithms []algorithmData
}

// fieldData is the form field of a setting. Options is empty unless the field offers a list of choices.
type fieldData struct {
	*setting.Setting
	Help    string
	Options []option
}

type option struct{ Value, Title string }

var indentation = regexp.MustCompile(`\n\s+`)

// renderPage returns index.html, with the styles, the first scripts and the Catalog inside it.
func (b *builder) renderPage(scripts Files, c content, stamps map[string]stamp) ([]byte, error) {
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
	if err := data.addAlgorithms(c.explanations); err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = page.Execute(&html, data)
	return html.Bytes(), err
}

// algorithmColours returns CSS that defines a variable for each algorithm's colour, in both themes.
func algorithmColours() string {
	var light, dark string
	for _, a := range protocol.All {
		light += "--" + a.Name + ":" + a.Colour[0] + ";"
		dark += "--" + a.Name + ":" + a.Colour[1] + ";"
	}
	return ":root{" + light + "}:root[data-theme=dark]{" + dark + "}"
}

// addAlgorithms fills in the algorithms, grouped by task, and the explanations of them and of the model.
func (d *pageData) addAlgorithms(pages map[string]lesson.Page) error {
	d.Model.Title, d.Model.HTML = pages["model"].Title, template.HTML(pages["model"].HTML)
	defaults := strings.Split(setting.Named(setting.Algorithm).Default, ",")
	d.Goal = protocol.Named(defaults[0]).Task.Words.Goal
	for _, a := range protocol.All {
		page, found := pages[a.Name]
		if !found && a != protocol.ByHand {
			return fmt.Errorf("assets/explain/%s.md is missing: every algorithm needs an explanation", a.Name)
		}
		d.Algorithms = append(d.Algorithms,
			algorithmData{a, slices.Contains(defaults, a.Name), template.HTML(page.HTML)})
	}
	for _, a := range d.Algorithms {
		if a.Algorithm == protocol.ByHand { // The picker omits it, since calls can be placed by hand only in a lesson.
			continue
		}
		i := slices.IndexFunc(d.Tasks, func(group taskData) bool { return group.Name == a.Task.Words.Title })
		if i < 0 {
			i = len(d.Tasks)
			d.Tasks = append(d.Tasks, taskData{Name: a.Task.Words.Title})
		}
		d.Tasks[i].Algorithms = append(d.Tasks[i].Algorithms, a)
	}
	return nil
}

// addFields adds a form field for each setting that has no dedicated control in index.html.
func (d *pageData) addFields() {
	dedicated := []string{setting.Algorithm, setting.N, setting.Degree, setting.Seed, setting.Script}
	for _, s := range setting.Table {
		field := fieldData{Setting: s, Help: s.Help}
		switch {
		case slices.Contains(dedicated, s.Name), s.TakesText():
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
			field.Options = append(field.Options,
				option{strings.Join(s.Words, ","), "compare " + words.List(s.Words, "and")})
		}
		d.Settings = append(d.Settings, field)
	}
}

// addMetaTag adds a meta tag to index.html. The page's scripts look for such tags to turn on optional features.
func (f Files) addMetaTag(name, content string) {
	tag := fmt.Appendf(nil, `<meta name="%s" content="%s"><title>`, name, content)
	f["index.html"] = bytes.Replace(f["index.html"], []byte("<title>"), tag, 1)
}
