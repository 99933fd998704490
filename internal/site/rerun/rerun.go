// Package rerun parses a link to the page, or the settings field of a result record, so that the command line can
// repeat those runs.
package rerun

import (
	"encoding/base64"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
	"github.com/gossiplab/gossiplab/internal/study/scriptlink"
)

// Runs describes the runs to repeat.
type Runs struct {
	// Given holds the settings by name.
	Given map[string]string
	// PerPoint is an experiment's runs per point.
	PerPoint string
	// Own is the user's graph in a link, if any. Report tells the user which parameters were ignored.
	Own    *graph.UserGraph
	Report string
	// Source is the script in a link, and Program the one that runs.
	Source  string
	Program *protocol.Program
}

// Parse reads a query, a link, or a link as it stands in HTML or JSON.
func Parse(text string) (Runs, error) {
	r := Runs{Given: map[string]string{}}
	if text == "" {
		return r, nil
	}
	// An embed's snippet spells & as &amp;, and Go's JSON may spell it \u0026.
	text = strings.NewReplacer("&amp;", "&", `\u0026`, "&").Replace(strings.Trim(text, " \t\r\n\""))
	text, fragment, _ := strings.Cut(text, "#")
	_, query, isLink := strings.Cut(text, "?")
	if !isLink {
		query = text
	}
	params, err := url.ParseQuery(strings.ReplaceAll(query, "+", "%2B"))
	if err != nil {
		return r, setting.Refuse("settings", "%s is damaged: %v", words.Quote(query), err)
	}
	if version := params.Get("v"); version != "" {
		if refusals := link.CheckDisplay(map[string]string{"v": version}); refusals != nil {
			return r, setting.Refuse("settings", "the link is of version %s, which needs a later gossiplab",
				words.Quote(version))
		}
	}
	var unknown []string
	last := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		last[name] = params[name][len(params[name])-1] // as on the page
		switch {
		case setting.Named(name) != nil:
			r.Given[name] = last[name]
		case !link.IsKnown(name):
			unknown = append(unknown, words.Quote(name))
		}
	}
	if screen := last["screen"]; screen == "experiments" || screen == "" && last["experiment"] != "" {
		r.Given, r.PerPoint, err = linkedExperiment(last)
		if err != nil {
			return r, setting.Refuse("settings", "%v", err)
		}
	}
	switch {
	case len(r.Given) == 0:
		return r, setting.Refuse("settings",
			"%s holds no settings; give a record's settings, or the link from the page's Share button, in quotes",
			words.Quote(text))
	case unknown != nil && !isLink:
		return r, setting.Refuse("settings", "%s is not a setting", unknown[0])
	case unknown != nil:
		// Mail and course systems add parameters of their own to links.
		r.Report = fmt.Sprintf("Passed over %s in the link.\n", words.List(unknown, "and"))
	}
	attached := setting.SplitQuery(fragment)
	if text := attached["script"]; text != "" {
		r.Source, err = scriptlink.Read(text)
		if err != nil {
			return r, setting.Refuse("settings", "%v", err)
		}
	}
	r.Own, err = linkedGraph(attached)
	return r, err
}

func linkedExperiment(params map[string]string) (lists map[string]string, runs string, err error) {
	if params["experiment"] != experiment.CustomName {
		return nil, "", errors.New(
			"the link opens a built-in experiment, and does not list its runs; share one of your own, or a comparison",
		)
	}
	own, err := experiment.NewCustom(params, nil)
	if err != nil {
		return nil, "", err
	}
	lists, err = own.Lists()
	return lists, own.Runs, err
}

func linkedGraph(attached map[string]string) (*graph.UserGraph, error) {
	text, has := attached["graph"]
	if !has {
		return nil, nil
	}
	data, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil, setting.Refuse("settings", "%v", linkgraph.ErrDamaged)
	}
	own, err := linkgraph.Unpack(data, setting.MaxNodes)
	if err != nil {
		return nil, setting.Refuse("settings", "%v", err)
	}
	return own, nil
}
