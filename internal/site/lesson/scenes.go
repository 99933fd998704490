package lesson

import (
	"cmp"
	"fmt"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/lesson/quiz"
)

// scene is the part of a lesson from one ## heading to the next. Its figure is the query of the simulation shown
// beside it.
type scene struct {
	heading ast.Node
	figure  string
	// isOptional is true for the first of the scenes that the shortest way leaves out.
	isOptional bool
}

// noRuns is the figure of a scene that shows a table or a picture instead. A link without settings says so to the page.
const noRuns = "step=0"

// resolveScenes resolves the lesson and divides it into scenes. A scene's figure is its first simulator link, or else
// the figure of the scene before. The first scene is whatever stands above the first heading, so its heading is nil.
func (d *document) resolveScenes() []scene {
	scenes := []scene{{}}
	for _, node := range markdown.Children(d.Root) {
		if heading, ok := node.(*ast.Heading); ok && heading.Level == 2 {
			scenes = append(scenes, scene{heading: node, figure: scenes[len(scenes)-1].figure})
			d.opening = ""
		}
		last := &scenes[len(scenes)-1]
		switch quiz.SceneMark(node) {
		case "figure":
			markdown.Replace(node, markdown.NewBox("div", "own-figure"), node.NextSibling())
			d.opening = noRuns
		case "optional":
			markdown.Remove(node)
			last.isOptional = true
		default:
			d.quiz.Resolve(node)
		}
		last.figure = cmp.Or(d.opening, last.figure)
	}
	return scenes
}

// encloseScenes makes a section of each scene that has anything in it, and adds their figures to the page. The scene
// that held a challenge gets the editor and the challenge's runs, which the next scene does not inherit.
func (d *document) encloseScenes(page *Page, scenes []scene, taken quiz.ChallengeBlocks) {
	blocks := markdown.Children(d.Root)
	for i, s := range scenes {
		section := markdown.NewBox("section", "scene")
		for ; len(blocks) > 0 && (i+1 == len(scenes) || blocks[0] != scenes[i+1].heading); blocks = blocks[1:] {
			section.AppendChild(section, blocks[0])
		}
		hasEditor := taken.Challenge != nil && s.heading == taken.Heading
		if hasEditor {
			d.reportFiguresBesideEditor(section)
			s.figure, taken.Challenge.Scene = taken.Challenge.Opening(), len(page.Scenes)+1
		}
		if s.isOptional && page.MainScenes == 0 {
			page.MainScenes = len(page.Scenes)
		}
		if section.HasChildren() || hasEditor {
			d.Root.AppendChild(d.Root, section)
			page.Scenes = append(page.Scenes, s.figure)
		}
	}
}

// resolveFigure turns ![what it shows](?SETTINGS) into a simulator link that is not part of the prose.
func (d *document) resolveFigure(image *ast.Image, query string) error {
	figure := ast.NewLink()
	markdown.Replace(image, figure, markdown.Children(image)...)
	err := d.resolveSimulatorLink(figure, query, true)
	figure.SetAttributeString("class", "sim figure")
	return err
}

// picture checks the query that the front matter gives for the course's map.
func (d *document) picture() string {
	if _, err := quiz.CheckLink(d.Front.Picture, d.slugs()); err != nil && d.Front.Picture != "" {
		d.At(d.Root)
		d.Refuse(fmt.Errorf("picture: %w", err))
	}
	return d.Front.Picture
}
