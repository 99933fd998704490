package site

import (
	"regexp"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

var cssVariable = regexp.MustCompile(`(--[\w-]+):\s*([^;]+);`)

// readThemes returns the colours of the light and the dark theme, by the names of their CSS variables. The page's
// scripts get the colours from the Catalog, because a browser need not compute the style of a hidden page.
func (b *builder) readThemes() (map[string]map[string]string, error) {
	sheet, err := b.read("web/src/styles/themes.css")
	if err != nil {
		return nil, err
	}
	light, dark, _ := strings.Cut(string(sheet), `[data-theme="dark"]`)
	themes := map[string]map[string]string{}
	for i, theme := range [][2]string{{"light", light}, {"dark", dark}} {
		values := map[string]string{}
		for _, match := range cssVariable.FindAllStringSubmatch(theme[1], -1) {
			values[match[1]] = match[2]
		}
		for _, a := range protocol.All {
			values["--"+a.Name] = a.Colour[i]
		}
		themes[theme[0]] = values
	}
	return themes, nil
}
