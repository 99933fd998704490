package quiz

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

// Challenge is a programming task: its lesson opens the editor, and the reader's script is graded by Rules.
type Challenge struct {
	Rules grade.Rules `json:"rules"`
	// Goals says each of the rules' goals in words.
	Goals []string `json:"goals"`
	// Start is the code that the editor opens with.
	Start string `json:"start"`
	// Scene is the number, from 1, of the scene that has the editor, in a lesson that is made of scenes.
	Scene int `json:"scene,omitempty"`
}

// anyScript stands in for the reader's script when a link is checked.
var anyScript = &protocol.Program{ID: "any"}

// ChallengeBlocks holds the code blocks of a challenge after TakeChallenge has removed them from the text.
type ChallengeBlocks struct {
	// Challenge is nil if there is none.
	Challenge *Challenge
	// Heading is the last ## heading above the block marked challenge, or nil.
	Heading ast.Node

	doc       *markdown.Document
	isRefused bool
	start     *ast.FencedCodeBlock
	solutions []*ast.FencedCodeBlock
}

// solutionMark matches the info string of a solution. It is lenient, since a block that it misses is published.
var solutionMark = regexp.MustCompile(`(?i)^\W*(?:(?:python3?|py|starlark)\W(?:.*\W)?solutions?|solutions?\W+python)\b`)

func isNearSolution(word string) bool {
	return word[0] == 's' && levenshtein.ComputeDistance(word, "solution") <= 2
}

// TakeChallenge takes the code blocks marked "challenge", "python start" and "python solution" out of the text.
func TakeChallenge(doc *markdown.Document) ChallengeBlocks {
	taken, blocks := ChallengeBlocks{doc: doc}, map[string]*ast.FencedCodeBlock{}
	var misspelt []*ast.FencedCodeBlock
	for _, code := range markdown.FindAll[*ast.FencedCodeBlock](doc.Root) {
		if code.Info == nil {
			continue
		}
		switch mark := words.OneLine(string(code.Info.Value(doc.Source()))); {
		case solutionMark.MatchString(mark):
			taken.solutions = append(taken.solutions, code)
			markdown.Remove(code)
		case mark == "challenge" || mark == "python start":
			doc.At(code)
			if blocks[mark] != nil {
				doc.Refuse(fmt.Errorf("this is a second block marked %q; a file holds one challenge", mark))
			}
			blocks[mark] = code
		case slices.ContainsFunc(strings.Fields(strings.ToLower(mark)), isNearSolution):
			misspelt = append(misspelt, code)
		}
	}
	if blocks["challenge"] == nil {
		return taken
	}
	for _, code := range misspelt {
		doc.At(code)
		doc.Warn("challenges",
			"this looks like a solution, and is left out; mark it python solution to have it checked")
		markdown.Remove(code)
	}
	taken.Heading = headingAbove(blocks["challenge"], doc.Root)
	for _, code := range blocks {
		markdown.Remove(code)
	}
	taken.start = blocks["python start"]
	taken.Challenge = &Challenge{Start: taken.read(taken.start)}
	err := taken.Challenge.read(taken.read(blocks["challenge"]))
	doc.Refuse(err)
	taken.isRefused = err != nil
	return taken
}

func headingAbove(node, root ast.Node) ast.Node {
	for node.Parent() != nil && node.Parent() != root {
		node = node.Parent()
	}
	for ; node != nil; node = node.PreviousSibling() {
		if heading, ok := node.(*ast.Heading); ok && heading.Level == 2 {
			return heading
		}
	}
	return nil
}

// read returns a block's text, and makes it the place of the findings that follow.
func (b ChallengeBlocks) read(code *ast.FencedCodeBlock) string {
	if code == nil {
		return ""
	}
	b.doc.At(code)
	return string(code.Lines().Value(b.doc.Source()))
}

func (c *Challenge) read(block string) (err error) {
	c.Rules, err = grade.ParseRules(block)
	if err != nil {
		return err
	}
	goals, err := c.Rules.Check(nil, run.Browser)
	if err != nil {
		return err
	}
	for _, goal := range goals {
		c.Goals = append(c.Goals, goal.Description())
	}
	_, _, err = link.Panes(c.params(), nil, c.Rules.Placeholder())
	return err
}

// params returns the link parameters for the script's pane, and for the algorithms that it is compared with.
func (c *Challenge) params() map[string]string {
	params := maps.Clone(c.Rules.Settings)
	params[setting.Algorithm] = strings.TrimSuffix(protocol.Script.Name+","+params[setting.Algorithm], ",")
	params["screen"] = "write"
	if slices.ContainsFunc(c.Rules.Goals, func(goal string) bool { return strings.HasPrefix(goal, "calls") }) {
		params["unit"] = "calls"
	}
	return params
}

// Opening is the query that the challenge opens with.
func (c *Challenge) Opening() string {
	query := url.Values{}
	for name, value := range c.params() {
		query.Set(name, value)
	}
	return query.Encode()
}

// Verify grades the author's own code as the Check button would: the starting code must run and fail, and each
// solution must pass.
func (b ChallengeBlocks) Verify() {
	if b.isRefused {
		return
	}
	if start := b.read(b.start); strings.TrimSpace(start) != "" {
		b.verifyStart(start)
	}
	for _, code := range b.solutions {
		if source := b.read(code); b.Challenge == nil {
			b.doc.Remark("challenges", "this solution is left out, and no block marked challenge is there to check it")
		} else {
			b.verifySolution(source)
		}
	}
}

func (b ChallengeBlocks) verifyStart(source string) {
	if err := b.Challenge.Rules.CheckDeclarations(source); err != nil {
		b.doc.Refuse(fmt.Errorf(
			"the challenge refuses its own starting code: %w; change the code, or the challenge's task or until", err))
		return
	}
	verdict, err := b.Challenge.Rules.Grade(context.Background(), source, nil, run.Browser, nil)
	b.doc.Refuse(err)
	var fault string
	switch {
	case verdict.Passed:
		fault = "the starting code already meets every goal"
	case verdict.Fault != nil:
		fault = "the starting code does not run: " + verdict.Reason
	default:
		return
	}
	// A challenge without a solution may intend this, as in "find the error", so it only gets a warning.
	if b.solutions == nil {
		b.doc.Warn("challenges", "%s", fault)
	} else {
		b.doc.Refuse(errors.New(fault))
	}
}

func (b ChallengeBlocks) verifySolution(source string) {
	verdict, err := b.Challenge.Rules.Grade(context.Background(), source, nil, run.Browser, nil)
	b.doc.Refuse(err)
	if err == nil && !verdict.Passed {
		b.doc.Refuse(fmt.Errorf("the solution does not pass: %s", verdict.Reason))
	}
}
