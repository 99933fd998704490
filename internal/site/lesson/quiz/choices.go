package quiz

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// choice is one option of a multiple-choice question, written as an item of a task list. It is right if it is ticked,
// or if its {{when CLAIM}} holds.
type choice struct {
	label    *markdown.Box
	isTicked bool
	when     []*placeholder
}

var tickBox = regexp.MustCompile(`^\[([ xX])\](\s+|$)`)

// tickOf returns the tick box that opens a list's item, its sign, and the space after it.
func (l *Lesson) tickOf(item ast.Node) [][]byte {
	first := item.FirstChild()
	if first == nil || first.Kind() != ast.KindTextBlock && first.Kind() != ast.KindParagraph ||
		first.Lines().Len() == 0 {
		return nil
	}
	line := first.Lines().At(0)
	return tickBox.FindSubmatch(line.Value(l.doc.Source()))
}

func (l *Lesson) isChoices(block ast.Node) bool {
	return block.Kind() == ast.KindList &&
		slices.ContainsFunc(markdown.Children(block), func(item ast.Node) bool { return l.tickOf(item) != nil })
}

// buildChoices makes a label of each item's first paragraph, and feedback of the rest.
func (l *Lesson) buildChoices(list ast.Node) (shaped *markdown.Box, choices []choice) {
	shaped = markdown.NewBox("div", "choices")
	shaped.SetPos(list.Pos())
	for _, item := range markdown.Children(list) {
		tick, first := l.tickOf(item), item.FirstChild()
		if tick == nil {
			l.doc.At(item)
			l.refuse(errors.New("every choice starts with [ ], or with [x] if it is right"))
			continue
		}
		dropBefore(first, first.Lines().At(0).Start+len(tick[0]))
		c := choice{isTicked: string(tick[1]) != " ", when: placeholdersIn(first, "when")}
		for _, when := range c.when {
			markdown.Remove(when)
		}
		c.label = markdown.NewBox("span", "", markdown.Children(first)...)
		whole := markdown.NewBox("div", "choice", c.label)
		if rest := markdown.Children(item)[1:]; len(rest) > 0 {
			whole.AppendChild(whole, markdown.NewBox("div", "feedback", rest...).AsAnswer())
		}
		shaped.AppendChild(shaped, whole)
		choices = append(choices, c)
	}
	return shaped, choices
}

// dropBefore removes a block's text up to an offset in the source.
func dropBefore(block ast.Node, offset int) {
	for _, node := range markdown.Children(block) {
		t, ok := node.(*ast.Text)
		if !ok || t.Segment.Start >= offset {
			return
		}
		t.Segment = t.Segment.WithStart(min(offset, t.Segment.Stop))
	}
}

// resolveChoices works out the right choices. It returns nil for a poll, in which no choice has a tick or a claim.
func (l *Lesson) resolveChoices(q *question) []Solution {
	var solution Solution
	isPoll := true
	latestLink, isLinkBroken := l.latestLink, l.isLinkBroken
	for i, c := range q.choices {
		l.latestLink, l.isLinkBroken = latestLink, isLinkBroken
		isRight := c.isTicked || len(c.when) > 0
		isPoll = isPoll && !isRight
		for _, when := range c.when {
			l.doc.At(when)
			err := l.check(strings.TrimPrefix(when.source, "when "))
			if errors.Is(err, errFalse) && !c.isTicked {
				isRight = false
			} else if err != nil {
				l.refuse(fmt.Errorf("{{%s}}: %w", when.source, err))
			}
		}
		if isRight {
			solution.Right = append(solution.Right, i)
		}
		l.Resolve(c.label.Parent())
		l.trimEnd(c.label)
	}
	if isPoll {
		return nil
	}
	l.doc.At(q.list)
	if solution.Right == nil {
		l.refuse(errors.New("no choice is right: the runs bear out none of the {{when …}} claims"))
	}
	return []Solution{solution}
}

// trimEnd removes the space that a claim leaves behind, which would mark the right choice in a site without answers.
func (l *Lesson) trimEnd(label *markdown.Box) {
	for _, node := range slices.Backward(markdown.Children(label)) {
		if t, ok := node.(*ast.Text); ok {
			t.SetSoftLineBreak(false)
			t.Segment = t.Segment.TrimRightSpace(l.doc.Source())
			if !t.Segment.IsEmpty() {
				return
			}
		} else if verb(node) != "check" {
			return
		}
	}
}
