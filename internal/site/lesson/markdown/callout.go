package markdown

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// callout is a box such as a note, a question or an answer, independent of the syntax that it was written in.
type callout struct {
	// kind is in lower case. fold is - for closed, + for open, or empty.
	kind, fold string
	// title is inline, and titleText its plain text. body is blocks.
	title, body []ast.Node
	titleText   string
}

// calloutKinds says how each kind is shown. The kinds in noteKinds are shown as notes, with their name as the title.
var calloutKinds = map[string]func(callout) *Box{
	"predict":  func(c callout) *Box { return c.aside("predict", "") },
	"note":     func(c callout) *Box { return c.aside("note", "") },
	"answer":   callout.answer,
	"question": callout.question,
	"faq":      callout.question,
	"details":  callout.question,
}

var noteKinds = strings.Fields(
	`tip important warning caution abstract summary tldr info todo hint success check done help attention
	failure fail missing danger error bug example quote cite seealso definition theorem lemma corollary proposition claim proof remark exercise`,
)

func isCalloutKind(kind string) bool {
	return calloutKinds[kind] != nil || slices.Contains(noteKinds, kind) || answerLabel.MatchString(kind)
}

// A misspelt kind must be caught, because an unknown kind is shown as an open note and would reveal the answer.
var (
	misspeltAnswer  = regexp.MustCompile(`^(a[nsw]{2}[a-z]{0,5}|sol[a-z]{0,7})$`)
	misspeltPredict = regexp.MustCompile(`^pre?di[a-z]{0,5}$`)
)

// mayHoldAnswer reports whether a kind of call-out is a question or an answer.
func mayHoldAnswer(kind string) bool {
	return slices.Contains(askingKinds, kind) || answerLabel.MatchString(kind) || misspeltAnswer.MatchString(kind)
}

var askingKinds = []string{"predict", "question", "exercise"}

// buildCallout replaces a node with the call-out's box.
func (d *Document) buildCallout(c callout, place ast.Node) {
	c.titleText = d.PlainText(c.title...)
	show := calloutKinds[c.kind]
	switch {
	case answerLabel.MatchString(c.kind),
		c.fold != "" && NamesAnswer(c.titleText) && !strings.HasSuffix(c.titleText, "?"),
		answerLabel.MatchString(c.titleText):
		show = callout.answer
	case misspeltAnswer.MatchString(c.kind):
		d.Warn("call-outs", "there is no call-out [!%s], so it is folded as an [!ANSWER]", strings.ToUpper(c.kind))
		c.body = append([]ast.Node{appendAll(ast.NewParagraph(), c.title...)}, c.body...)
		c.title, c.titleText = nil, ""
		show = callout.answer
	case show == nil:
		if misspeltPredict.MatchString(c.kind) {
			kind := strings.ToUpper(c.kind)
			d.Refuse(fmt.Errorf("there is no call-out [!%s]; use [!PREDICT], [!ANSWER] or [!NOTE]", kind))
		} else if !isCalloutKind(c.kind) {
			d.Remark("call-outs", "the call-out %q is shown as a note", c.kind)
		}
		show = func(c callout) *Box { return c.aside("note", c.name()) }
	}
	b := show(c)
	b.MayAsk = slices.Contains(askingKinds, c.kind) && c.fold == "" && !b.isAnswer
	Replace(place, b)
}

func (c callout) name() string {
	letters := []rune(c.kind)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

// heading returns a box with the title, or with the label if there is no title.
func (c callout) heading(around tags, label string) *Box {
	if c.titleText == "" {
		return newBox(around, Text(label))
	}
	return newBox(around, c.title...)
}

func (c callout) details(class string) tags {
	if c.fold == "+" {
		return tags{`<details class="` + class + `" open>`, "</details>"}
	}
	return tags{`<details class="` + class + `">`, "</details>"}
}

var (
	summaryTags = tags{"<summary>", "</summary>"}
	titleTags   = tags{`<p class="title">`, "</p>"}
)

func (c callout) aside(class, label string) *Box {
	if c.fold != "" {
		summary := c.heading(summaryTags, cmp.Or(label, c.name()))
		return newBox(c.details(class), append([]ast.Node{summary}, c.body...)...)
	}
	if c.titleText+label != "" {
		c.body = append([]ast.Node{c.heading(titleTags, label)}, c.body...)
	}
	return newBox(tags{`<div class="` + class + `">`, "</div>"}, c.body...)
}

func (c callout) answer() *Box {
	label := "Answer"
	if answerLabel.MatchString(c.kind) {
		label = c.name()
	}
	return newBox(c.details("answer"), append([]ast.Node{c.heading(summaryTags, label)}, c.body...)...).AsAnswer()
}

// question is a fold-out whose title asks and whose body answers. Without answers, the title stays.
func (c callout) question() *Box {
	if c.fold == "" || hintWord.MatchString(c.titleText) {
		return c.aside("note", c.name())
	}
	if c.titleText == "" {
		return c.answer()
	}
	opening := answerStart + c.details("answer").open + "<summary>" + answerEnd + `<span class="asked">`
	title := c.heading(tags{opening, "</span>"}, "")
	return newBox(tags{}, title, newBox(tags{"</summary>", "</details>"}, c.body...).AsAnswer())
}
