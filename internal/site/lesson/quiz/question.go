package quiz

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// Question is what the page needs to take an answer. It reveals nothing, so it stays in a site without answers.
type Question struct {
	// Kind is choice, number, node, calls or words.
	Kind string `json:"kind"`
	// ID is the key of the stored answer in the reader's browser. Without an ID, the question's text is the key.
	ID string `json:"id,omitempty"`
	// Scene is the query of the picture in which a node is picked or calls are placed, and Nodes its size.
	Scene string `json:"scene,omitempty"`
	Nodes int    `json:"nodes,omitempty"`
	// Seeds holds the seed of each try, for a question marked "fresh".
	Seeds []uint64 `json:"seeds,omitempty"`
	// MaxCalls bounds the calls that meet the goal, unless it is 0.
	MaxCalls int `json:"mostCalls,omitempty"`
}

// Solution is the right answer to one try. A question has one for each seed, or none if any answer will do.
type Solution struct {
	// Right lists the right choices, from 0, or the right nodes.
	Right []int `json:"right,omitempty"`
	// Number is the right number, Text its spelling, and Within how far off an answer may be.
	Number float64 `json:"number"`
	Text   string  `json:"text,omitempty"`
	Within float64 `json:"within"`
	// Values has the number of each run behind a mean, or that of each node.
	Values []float64 `json:"values,omitempty"`
	// Measure names what the nodes' values count.
	Measure string `json:"measure,omitempty"`
}

// question is a call-out that takes an answer, by an {{ask …}} or by a list of choices.
type question struct {
	prompt, afterwards *markdown.Box
	ask                *placeholder
	id                 string
	list               *markdown.Box
	choices            []choice
}

// buildQuestion splits a call-out at the place where the reader answers. It does nothing if there is no such place.
func (l *Lesson) buildQuestion(b *markdown.Box) {
	blocks := markdown.Children(b)
	at := slices.IndexFunc(blocks, func(block ast.Node) bool {
		return l.isChoices(block) || len(placeholdersIn(block, "ask")) > 0
	})
	if at < 0 {
		return
	}
	q, prompt := &question{}, blocks[:at+1]
	if l.isChoices(blocks[at]) {
		prompt = blocks[:at]
		q.list, q.choices = l.buildChoices(blocks[at])
	} else {
		q.ask = placeholdersIn(blocks[at], "ask")[0]
		q.ask.isTaken, q.ask.Plain = true, ""
	}
	for _, block := range prompt {
		for _, id := range placeholdersIn(block, "id") {
			q.id = strings.TrimPrefix(id.source, "id ")
			id.isTaken = true
			id.Plain = ""
		}
	}
	for _, block := range blocks[at+1:] {
		if l.isChoices(block) { // shown as text, it would tell which is right
			l.doc.At(block)
			l.refuse(errors.New("a call-out takes one answer; give these choices a > [!QUESTION] of their own"))
		}
	}
	b.RemoveChildren(b)
	q.prompt = markdown.NewBox("div", "prompt", prompt...)
	q.afterwards = markdown.NewBox("div", "afterwards", blocks[at+1:]...)
	q.afterwards.IsHeldBack = true
	b.AppendChild(b, q.prompt)
	if q.list != nil {
		b.AppendChild(b, q.list)
	}
	b.AppendChild(b, q.afterwards)
	l.questions[b] = q
}

// placeholdersIn returns the block's placeholders that start with the word, except those in a nested call-out.
func placeholdersIn(block ast.Node, word string) (found []*placeholder) {
	if b, ok := block.(*markdown.Box); ok && !b.IsTitle() {
		return nil
	}
	if verb(block) == word {
		return []*placeholder{block.(*placeholder)}
	}
	for _, child := range markdown.Children(block) {
		found = append(found, placeholdersIn(child, word)...)
	}
	return found
}

// resolveQuestion works out the right answers. Choices and numbers may speak of a link
// that comes below them in the box, since a prediction comes before its run.
func (l *Lesson) resolveQuestion(q *question, b *markdown.Box) {
	l.Resolve(q.prompt)
	scene := l.latestLink
	l.Resolve(q.afterwards)
	latestLink, isLinkBroken := l.latestLink, l.isLinkBroken

	asked, solutions := Question{Kind: "choice"}, []Solution(nil)
	if q.ask == nil {
		solutions = l.resolveChoices(q)
	} else {
		var err error
		l.doc.At(q.ask)
		if asked, solutions, err = l.solve(q.ask.source, scene); err != nil {
			l.refuse(fmt.Errorf("{{%s}}: %w", q.ask.source, err))
		}
	}
	l.latestLink, l.isLinkBroken = latestLink, isLinkBroken
	asked.ID = q.id

	b.SetData("question", l.toJSON(asked))
	if solutions != nil {
		b.EndWithAnswer(`<data class="solutions" value="` + html.EscapeString(l.toJSON(solutions)) + `"></data>`)
	}
}

func (l *Lesson) toJSON(value any) string {
	text, err := json.Marshal(value)
	l.refuse(err)
	return string(text)
}
