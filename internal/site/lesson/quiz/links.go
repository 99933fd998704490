package quiz

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// FollowLink checks a simulator link, and makes it the latest if it sets up runs. It may name the lessons in slugs.
func (l *Lesson) FollowLink(query string, slugs []string) (map[string]string, error) {
	params, err := CheckLink(query, slugs)
	if err != nil || setsUpRuns(params) {
		l.latestLink, l.isLinkBroken = params, err != nil
	}
	if err == nil {
		err = l.addTrend(params)
	}
	return params, err
}

// CheckLink returns the parameters of a simulator link, or says why the page would refuse them.
func CheckLink(query string, slugs []string) (map[string]string, error) {
	params, err := parseQuery(query)
	if err != nil {
		return nil, err
	}
	return params, checkParams(params, slugs)
}

func parseQuery(query string) (map[string]string, error) {
	values, err := url.ParseQuery(query)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read as name=value pairs joined by &", words.Quote(query))
	}
	params := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if len(values[name]) > 1 {
			return nil, setting.Refuse(name, "it is given twice; write a list with commas")
		}
		params[name] = values[name][0]
	}
	return params, nil
}

// setsUpRuns is false for a link that only leads to a lesson or a screen.
func setsUpRuns(params map[string]string) bool {
	for name := range params {
		if setting.Named(name) != nil {
			return true
		}
	}
	return params["lesson"] == "" && params["screen"] == ""
}

func checkParams(params map[string]string, slugs []string) error {
	for _, name := range slices.Sorted(maps.Keys(params)) {
		if !link.IsKnown(name) {
			return setting.Refuse(name, "there is no such setting")
		}
	}
	if refusals := link.CheckDisplay(params); len(refusals) > 0 {
		return refusals[0]
	}
	if err := checkName(params, "lesson", slugs); err != nil {
		return err
	}
	if err := checkName(params, "experiment", experimentNames()); err != nil {
		return err
	}
	jobs, panes, err := link.Panes(params, nil, anyScript)
	if err != nil {
		return err
	}
	if _, err := link.CheckFigure(params, panes, nil); err != nil {
		return err
	}
	if err := experiment.CheckLink(params); err != nil {
		return err
	}
	return checkNode(params["node"], jobs)
}

func checkName(params map[string]string, parameter string, allowed []string) error {
	if name, given := params[parameter]; given && !slices.Contains(allowed, name) {
		return setting.Refuse(parameter, "there is no %s %s; use %s", parameter, words.Quote(name),
			words.List(allowed, "or"))
	}
	return nil
}

func experimentNames() (names []string) {
	for _, e := range experiment.All {
		names = append(names, e.Name)
	}
	return append(names, experiment.CustomName)
}

// checkNode refuses a selected node that no pane has.
func checkNode(text string, jobs []*run.Job) error {
	most := 0
	for _, job := range jobs {
		most = max(most, job.Params.N)
	}
	if node, err := strconv.Atoi(text); err == nil && node >= most {
		return setting.Refuse("node", "there is no node %s; nodes go from 0 to %d", text, most-1)
	}
	return nil
}
