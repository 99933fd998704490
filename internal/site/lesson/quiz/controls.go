// This file has the placeholders that keep a text true while the reader uses a figure's controls.

package quiz

import (
	"errors"
	"fmt"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// figure returns the runs of the latest link.
func (l *Lesson) figure() (setting.Sweep, error) {
	switch {
	case l.isLinkBroken:
		return setting.Sweep{}, errAlreadyReported
	case l.latestLink == nil:
		return setting.Sweep{}, errors.New("no simulator link comes before it")
	}
	_, panes, err := link.Panes(l.latestLink, nil, anyScript)
	return panes, err
}

// checkAlways tests a claim at every stop of each of the latest link's sliders, moving one slider at a time.
func (l *Lesson) checkAlways(claim string) error {
	panes, err := l.figure()
	if err != nil {
		return err
	}
	figure := l.latestLink
	defer func() { l.latestLink = figure }()
	sliders := link.SliderValues(figure, panes)
	if len(sliders) == 0 {
		return errors.New("the link before it has no slider; add one, such as controls=n, or write {{check …}}")
	}
	for _, name := range slices.Sorted(maps.Keys(sliders)) {
		for _, value := range sliders[name] {
			l.latestLink = maps.Clone(figure)
			l.latestLink[name] = value
			if err := l.check(claim); err != nil {
				return fmt.Errorf("at %s=%s, %w", name, value, err)
			}
		}
	}
	return nil
}

// resolveIf makes the words after {{if NAME SIGN VALUE}} depend on a setting, up to the next {{if}} or the end of the
// paragraph. They start hidden unless the latest link meets the condition. web/src/lessons/following.ts takes over
// from there.
func (l *Lesson) resolveIf(p *placeholder) error {
	parts := strings.Fields(p.source)[1:]
	if len(parts) != 3 || !comparison.MatchString(" "+parts[1]+" ") {
		return errors.New("write a setting, a sign and a value, as in {{if algorithm = fast}} or {{if n <= 32}}")
	}
	s, sign := setting.Named(parts[0]), parts[1]
	if s == nil {
		return setting.Refuse(parts[0], "there is no such setting")
	}
	wanted, err := s.Parse(parts[2])
	if err != nil {
		return err
	}
	if sign != "=" && wanted.Word != "" {
		return fmt.Errorf("%s compares numbers, and %s is none", sign, wanted)
	}
	panes, err := l.figure()
	if err != nil {
		return err
	}
	isMet := slices.ContainsFunc(panes.List(s.Name), func(v setting.Value) bool {
		number, err := strconv.ParseFloat(v.String(), 64)
		return sign == "=" && v.String() == wanted.String() ||
			err == nil && wanted.Word == "" && holds(number, sign, wanted.Number)
	})
	opening := `<span data-if="` + html.EscapeString(s.Name+" "+sign+" "+wanted.String()) + `"`
	if !isMet {
		opening += " hidden"
	}
	p.HTML, p.Plain = opening+">", ""

	parent, end := p.Parent(), p.NextSibling()
	for end != nil && verb(end) != "if" {
		end = end.NextSibling()
	}
	closing := &markdown.Snippet{HTML: "</span>"}
	if end == nil {
		parent.AppendChild(parent, closing)
	} else {
		parent.InsertBefore(parent, end, closing)
	}
	return nil
}
