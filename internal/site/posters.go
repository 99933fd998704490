package site

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// PosterRequest is the input of the command wasm/posters, which draws each link in each theme. A poster is a picture
// of a lesson's first scene, drawn at build time, that the page shows while WebAssembly loads.
type PosterRequest struct {
	Themes map[string]map[string]string
	Links  []map[string]string
}

// addPosters adds a pack of posters for the tour on the front page (c.opening) and for each lesson, in each theme.
// They show the link that the page starts on (page.Opening). Within a pack the posters are keyed by that link, so
// that a lecturer's lesson of the same name never shows the wrong picture.
func (b *builder) addPosters(c *content, lessons []lesson.Page) error {
	request := PosterRequest{Themes: c.themes}
	var pages []lesson.Page
	for _, page := range append([]lesson.Page{c.opening}, lessons...) {
		if strings.Contains(page.Opening, protocol.Script.Name) {
			continue // The picture depends on the reader's own script.
		}
		if setting.SplitQuery(page.Opening)["view"] == link.NoView {
			continue
		}
		pages = append(pages, page)
		request.Links = append(request.Links, setting.SplitQuery(page.Opening))
	}
	input, err := json.Marshal(request)
	if err != nil {
		return err
	}
	cmd := b.command(".", "go", "run", "./wasm/posters")
	cmd.Stdin = bytes.NewReader(input)
	cmd.Env = append(cmd.Env, "GOOS=", "GOARCH=") // This program runs natively.
	drawn, err := output(cmd)
	if err != nil {
		return err
	}
	var posters []map[string]json.RawMessage
	if err := json.Unmarshal([]byte(drawn), &posters); err != nil {
		return err
	}
	for i, page := range pages {
		for theme, poster := range posters[i] {
			name := postersPrefix + page.Slug + "-" + theme
			if c.packs[name], err = json.Marshal(map[string]json.RawMessage{page.Opening: poster}); err != nil {
				return err
			}
		}
	}
	return nil
}
