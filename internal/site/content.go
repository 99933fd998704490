package site

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// content is everything that the build makes from assets/, the fonts and the themes.
type content struct {
	explanations map[string]lesson.Page // by algorithm name, and "model"
	opening      lesson.Page
	themes       map[string]map[string]string
	packs        Files
}

func (b *builder) renderContent() (content, error) {
	c := content{explanations: map[string]lesson.Page{}}
	var err error
	if c.packs, err = Read(b.dirFS("assets/graphs")); err != nil {
		return c, err
	}
	// Temml renders formulas. The page never loads it: a Publisher needs it, and has no node_modules to find it
	// in.
	if c.packs[temmlPack], err = b.read("web/node_modules/temml/dist/temml.min.js"); err != nil {
		return c, err
	}
	// Temml's own font has only script letters and primes.
	if c.packs["script-font"], err = b.read("web/node_modules/temml/dist/Temml.woff2"); err != nil {
		return c, err
	}
	if err = b.addFonts(c.packs); err != nil {
		return c, err
	}
	renderer, err := lesson.NewRenderer(c.packs[temmlPack])
	if err != nil {
		return c, err
	}
	explanations, err := renderer.RenderDir(b.dirFS("assets/explain"), "assets/explain", nil)
	if err != nil {
		return c, err
	}
	for _, page := range explanations {
		c.explanations[page.Slug] = page
	}
	lessons, err := b.renderLessons(renderer)
	if err != nil {
		return c, err
	}
	if c.packs["scripts"], err = b.packScriptKit(renderer); err != nil {
		return c, err
	}
	if c.packs[lessonsPack], err = json.Marshal(lessons); err != nil {
		return c, err
	}
	opening, err := renderer.RenderDir(b.dirFS("assets/opening"), "assets/opening", nil)
	if err != nil {
		return c, err
	}
	c.opening = opening[0]
	c.opening.Slug = "" // No lecturer's lesson can have this slug, so none can collide with the opening.
	if c.themes, err = b.readThemes(); err != nil {
		return c, err
	}
	if err := b.addPosters(&c, lessons); err != nil {
		return c, err
	}
	if c.packs["records"], err = b.packRecords(); err != nil {
		return c, err
	}
	c.packs["results"], err = b.packResults()
	return c, err
}

// packRecords returns the records of the precomputed runs, which the page offers for download.
func (b *builder) packRecords() ([]byte, error) {
	archive := experiment.Archive{}
	for _, file := range experiment.Files() {
		csv, err := b.read("assets/results/" + file.Name)
		if err != nil {
			return nil, err
		}
		if err := archive.Add(file.Name, csv); err != nil {
			return nil, fmt.Errorf("assets/results/%s: %w", file.Name, err)
		}
	}
	return json.Marshal(archive)
}

// packResults summarises the precomputed runs as the points of each experiment's chart.
func (b *builder) packResults() ([]byte, error) {
	points := map[string][]experiment.Point{}
	for _, e := range experiment.All {
		var all []run.Record
		for _, name := range e.ResultFiles() {
			csv, err := b.read("assets/results/" + name)
			if err != nil {
				return nil, err
			}
			list, err := records.Read(bytes.NewReader(csv))
			if err != nil {
				return nil, fmt.Errorf("assets/results/%s: %w", name, err)
			}
			all = append(all, list...)
		}
		for _, p := range e.Points(all) {
			p.Mean, p.Low, p.High = roundToMillionths(p.Mean), roundToMillionths(p.Low), roundToMillionths(p.High)
			points[e.Name] = append(points[e.Name], p)
		}
	}
	return json.Marshal(points)
}

func roundToMillionths(x float64) float64 { return math.Round(x*1e6) / 1e6 }

// renderLessons renders the lessons and then the challenges, which may link to each other.
func (b *builder) renderLessons(renderer *lesson.Renderer) (pages []lesson.Page, err error) {
	folders := []string{"assets/lessons", "assets/challenges"}
	for i, folder := range folders {
		others, err := lesson.Slugs(b.dirFS(folders[1-i]))
		if err != nil {
			return nil, err
		}
		rendered, err := renderer.RenderDir(b.dirFS(folder), folder, others)
		if err != nil {
			return nil, err
		}
		pages = append(pages, rendered...)
	}
	return pages, nil
}
