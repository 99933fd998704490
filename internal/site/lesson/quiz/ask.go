// This file works out the question and solutions of an {{ask …}} placeholder.

package quiz

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// freshSeeds is how many seeds a question marked "fresh" has, one for each try. They count up from its link's seed.
const freshSeeds = 20

var askForm = regexp.MustCompile(`^ask (.+?)(?: within (\S+))?( fresh)?$`)

// solve evaluates {{ask WHAT within MARGIN fresh}}. scene is the latest link above the place where the reader answers.
func (l *Lesson) solve(source string, scene map[string]string) (Question, []Solution, error) {
	parts := askForm.FindStringSubmatch(source)
	if parts == nil {
		return Question{}, nil, errors.New(
			"say what to ask for, as in {{ask steps}}, {{ask node max(knows)}} or {{ask words}}",
		)
	}
	what, within, isFresh := parts[1], parts[2], parts[3] != ""
	switch kind, rule, _ := strings.Cut(what, " "); {
	case what == "words" && within == "" && !isFresh:
		return Question{Kind: "words"}, nil, nil
	case what == "placed" && !isFresh:
		l.latestLink = scene
		asked, err := l.callsQuestion(within)
		return asked, nil, err
	case kind == "node" && within == "":
		l.latestLink = scene
		asked, _, err := l.paneQuestion("node")
		if err != nil {
			return asked, nil, err
		}
		return l.forSeeds(asked, isFresh, func() (Solution, error) { return l.solveNode(rule) })
	case kind == "words" || kind == "placed" || kind == "node":
		return Question{}, nil, errors.New(
			"write {{ask words}}, {{ask placed within CALLS}} or {{ask node RULE fresh}}; within and fresh may be left out",
		)
	case isFresh && (!usesLink.MatchString(what) || strings.Contains(what, "seed=")):
		return Question{}, nil, errors.New(
			"fresh changes the seed of the latest link, so ask for a number of that link, as in {{ask steps fresh}}, and give no seed",
		)
	}
	return l.forSeeds(Question{Kind: "number"}, isFresh, func() (Solution, error) {
		return l.solveNumber(what, within)
	})
}

// usesLink matches a field that has no settings of its own, or only changes.
var usesLink = regexp.MustCompile(`[a-z)]( &| [*+] |$)`)

// forSeeds solves a question for the latest link or, if isFresh, for each fresh seed. It skips seeds with too many
// ties.
func (l *Lesson) forSeeds(asked Question, isFresh bool, solve func() (Solution, error)) (Question, []Solution, error) {
	if !isFresh {
		solution, err := solve()
		return asked, []Solution{solution}, err
	}
	if _, err := l.sweep(""); l.latestLink == nil || errors.Is(err, errAlreadyReported) {
		return asked, nil, err
	}
	first, err := setting.Named(setting.Seed).Parse(cmp.Or(l.latestLink[setting.Seed], "1"))
	if err != nil {
		return asked, nil, err
	}
	var solutions []Solution
	l.latestLink = maps.Clone(l.latestLink)
	for i := range uint64(freshSeeds) {
		seed := uint64(first.Number) + i
		l.latestLink[setting.Seed] = strconv.FormatUint(seed, 10)
		solution, err := solve()
		if errors.Is(err, errTooManyTies) && i > 0 {
			continue
		} else if err != nil {
			return asked, nil, err
		}
		asked.Seeds = append(asked.Seeds, seed)
		solutions = append(solutions, solution)
	}
	return asked, solutions, nil
}

// solveNumber evaluates the number asked for. Without a margin, a count must be exact, and any other number within
// 10%.
func (l *Lesson) solveNumber(expression, within string) (Solution, error) {
	var value measurement
	_, err := strconv.ParseFloat(expression, 64)
	isLiteral := err == nil
	if isLiteral || strings.Contains(expression, " * ") || strings.Contains(expression, " + ") {
		value.number, err = l.sum(expression)
		value.isCount = value.number == math.Trunc(value.number)
	} else {
		value, err = l.measure(expression)
	}
	if err != nil {
		return Solution{}, err
	}
	if math.IsNaN(value.number) || math.IsInf(value.number, 0) {
		return Solution{}, errors.New("that is no finite number")
	}
	if within == "" && !value.isCount {
		within = "10%"
	}
	text, isShare := strings.CutSuffix(cmp.Or(within, "0"), "%")
	margin, err := strconv.ParseFloat(text, 64)
	if err != nil || !(margin >= 0 && margin < 1e15) {
		return Solution{}, fmt.Errorf("within %s is not allowed; use a number or a share, such as 2 or 10%%",
			words.Quote(within))
	}
	if isShare {
		margin *= math.Abs(value.number) / 100
	}
	solution := Solution{Number: value.number, Text: value.String(), Within: margin}
	if isLiteral {
		solution.Text = expression
	}
	if len(value.values) > 1 {
		solution.Values = value.values
	}
	return solution, nil
}

// paneQuestion starts a question that the reader answers in the picture of the latest link, which must have one pane.
func (l *Lesson) paneQuestion(kind string) (Question, *run.Job, error) {
	if l.isLinkBroken {
		return Question{}, nil, errAlreadyReported
	}
	if l.latestLink == nil {
		return Question{}, nil, errors.New("no simulator link comes before it, so there is no picture to answer in")
	}
	jobs, _, err := link.Panes(l.latestLink, nil, nil)
	if err != nil {
		return Question{}, nil, err
	}
	if len(jobs) > 1 {
		return Question{}, nil, fmt.Errorf("the link before it has %d panes; give it one algorithm and no list",
			len(jobs))
	}
	query := url.Values{}
	for name, value := range l.latestLink {
		if setting.Named(name) != nil {
			value = jobs[0].Config.Get(name).String() // as the page spells it
		}
		query.Set(name, value)
	}
	return Question{Kind: kind, Scene: query.Encode(), Nodes: jobs[0].Params.N}, jobs[0], nil
}

// callsQuestion asks the reader to place calls by hand until every node knows every message.
func (l *Lesson) callsQuestion(within string) (Question, error) {
	asked, job, err := l.paneQuestion("calls")
	if err != nil {
		return asked, err
	}
	if job.Algorithm != protocol.ByHand || job.Graph.Model != graph.Complete || asked.Nodes > maxPickableNodes {
		return asked, fmt.Errorf("the link before it must have algorithm=by-hand, graph=complete and at most %d nodes",
			maxPickableNodes)
	}
	if within != "" {
		asked.MaxCalls, err = strconv.Atoi(within)
		if err != nil || asked.MaxCalls < 1 {
			return asked, fmt.Errorf("within %s is not allowed; use a number of calls, such as 12", words.Quote(within))
		}
	}
	return asked, nil
}
