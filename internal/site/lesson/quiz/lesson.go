// Package quiz evaluates the parts of a lesson that need the simulator: links into it, numbers and claims taken from
// runs, questions and challenges. The runs are made when the site is built.
package quiz

import (
	"errors"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// Lesson evaluates the placeholders and questions of one document, in reading order.
type Lesson struct {
	// Trends has the chart of each link with chart=trend, by the key of its design.
	Trends map[string]Trend

	doc       *markdown.Document
	runs      RunCache
	questions map[ast.Node]*question
	// latestLink holds the parameters of the latest link that set up runs. Placeholders default to its settings.
	latestLink map[string]string
	// isLinkBroken is true if that link was refused.
	isLinkBroken bool
	// resolveOther completes any node other than a question or a placeholder.
	resolveOther func(ast.Node)
}

// Open finds the questions of a document that was parsed with [Placeholders], and is not yet outlined.
func Open(doc *markdown.Document, runs RunCache, resolveOther func(ast.Node)) *Lesson {
	l := &Lesson{doc: doc, runs: runs, questions: map[ast.Node]*question{}, resolveOther: resolveOther}
	for _, b := range markdown.FindAll[*markdown.Box](doc.Root) {
		if b.MayAsk {
			l.buildQuestion(b)
		}
	}
	return l
}

// Resolve completes a node after its children. It goes in reading order, except within a question.
func (l *Lesson) Resolve(node ast.Node) {
	if q := l.questions[node]; q != nil {
		l.resolveQuestion(q, node.(*markdown.Box))
		return
	}
	for _, child := range markdown.Children(node) {
		l.Resolve(child)
	}
	l.doc.At(node)
	if p, ok := node.(*placeholder); !ok {
		l.resolveOther(node)
	} else if !p.isTaken {
		l.refuse(l.resolvePlaceholder(p))
	}
}

// errAlreadyReported stands for a mistake that only follows from an earlier one, and is not reported again.
var errAlreadyReported = errors.New("it follows from an earlier mistake")

func (l *Lesson) refuse(err error) {
	if !errors.Is(err, errAlreadyReported) {
		l.doc.Refuse(err)
	}
}
