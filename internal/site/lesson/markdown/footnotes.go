package markdown

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// footnoteMark is a [^label] in the text.
type footnoteMark struct{ Snippet }

var footnoteLabel = regexp.MustCompile(`^(\[\^([^][]+)\])([^(]|$)`)

type footnoteParser struct{}

func (footnoteParser) Trigger() []byte { return []byte("[!") }

func (footnoteParser) Parse(parent ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, segment := reader.PeekLine()
	rest, exclaims := strings.CutPrefix(string(line[:min(len(line), 200)]), "!")
	match := footnoteLabel.FindStringSubmatch(rest)
	if match == nil {
		return nil
	}
	if exclaims { // "![^1]" is an exclamation mark and a footnote, not an image
		parent.AppendChild(parent, ast.NewTextSegment(segment.WithStop(segment.Start+1)))
		reader.Advance(1)
	}
	reader.Advance(len(match[1]))
	return &footnoteMark{Snippet{source: match[2]}}
}

// inlineNoteLength returns the length of the ^[note] that starts the text, or 0. It may hold code, and one level of
// brackets.
func inlineNoteLength(text []byte) int {
	if !bytes.HasPrefix(text, []byte("^[")) || bytes.HasPrefix(text, []byte("^[]")) {
		return 0
	}
	for i, depth := 1, 0; i < len(text) && depth <= 2; i++ {
		switch text[i] {
		case '`':
			fence := text[i : i+1]
			if bytes.HasPrefix(text[i:], []byte("``")) {
				fence = text[i : i+2]
			}
			// Code counts only if the note can end after it.
			if _, after, found := bytes.Cut(text[i+len(fence):], fence); found && bytes.IndexByte(after, ']') >= 0 {
				i = len(text) - len(after) - 1
			}
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// inlineNoteParser reads Pandoc's ^[the note], as a mark that holds its note.
type inlineNoteParser struct{}

func (inlineNoteParser) Trigger() []byte { return []byte("^") }

func (inlineNoteParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	_, position := reader.Position()
	rest := reader.Source()[position.Start:parent.Lines().At(parent.Lines().Len()-1).Stop]
	length := inlineNoteLength(rest)
	if length == 0 || rest[2] == '^' || bytes.HasPrefix(rest[length:], []byte("(")) ||
		reader.PrecendingCharacter() == '[' {
		return nil
	}
	reader.Advance(len("^["))
	mark := &footnoteMark{*Text("^[")} // the text is shown if a formula swallows the closing bracket
	return openBracket(mark, span{position.Start + length - 1, position.Start + length}, pc)
}

// Transform moves each such note to a definition at the end.
func (inlineNoteParser) Transform(root *ast.Document, _ text.Reader, _ parser.Context) {
	for _, mark := range FindAll[*footnoteMark](root) {
		if mark.HasChildren() {
			mark.HTML, mark.Plain, mark.source = "", "", fmt.Sprint("inline:", mark.Pos())
			note := extended.NewFootnote([]byte(mark.source))
			note.SetPos(mark.Pos())
			appendAll(root, appendAll(note, appendAll(ast.NewParagraph(), Children(mark)...)))
		}
	}
}

// placeFootnotes lists the notes at the end, numbered in reading order. A note that only answers use gets a letter and
// goes at the end of its answer, so that it is hidden with the answer.
func (d *Document) placeFootnotes() {
	notes := d.takeFootnotes()
	numbers, counts := map[string]string{}, map[ast.Node]int{}
	lettered := 0
	place := func(within ast.Node, style string) {
		list := newBox(tags{`<ol class="footnotes"` + style + `>`, "</ol>"})
		within.AppendChild(within, list)
		// The walk reaches the list last, and so the marks within notes too.
		for node := range Descendants(within) {
			mark, ok := node.(*footnoteMark)
			if !ok || mark.HTML != "" || within == d.Root && enclosingAnswer(mark) != nil {
				continue
			}
			label := strings.ToLower(mark.source)
			note, id := notes[label], ""
			d.At(mark)
			if note == nil {
				d.Warn("footnotes", "there is no footnote [^%s], so its mark is shown as text", mark.source)
				mark.Plain = "[^" + mark.source + "]"
				mark.HTML = html.EscapeString(mark.Plain)
				continue
			}
			if numbers[label] == "" {
				counts[within]++
				numbers[label] = strconv.Itoa(counts[within])
				if within != d.Root {
					lettered++
					numbers[label] = letters(lettered)
				}
				id = fmt.Sprintf(` id="%smark.%s"`, anchorPrefix, numbers[label])
				list.AppendChild(list, footnoteItem(note, numbers[label]))
			}
			mark.HTML = fmt.Sprintf(`<sup><a href="#%snote.%s"%s role="doc-noteref">%[2]s</a></sup>`,
				anchorPrefix, numbers[label], id)
		}
		if !list.HasChildren() {
			Remove(list)
		}
	}
	place(d.Root, "")
	for _, answer := range FindAll[*Box](d.Root) {
		if enclosingAnswer(answer) == answer {
			place(answer, fmt.Sprintf(` type="a" start="%d"`, lettered+1))
		}
	}
	for label, note := range notes {
		d.At(note)
		if numbers[label] == "" {
			d.Warn("footnotes", "nothing refers to the footnote [^%s], so it is left out", note.Ref)
		}
	}
}

// letters spells 1, 2, ... 27 as a, b, ... aa.
func letters(number int) string {
	if number == 0 {
		return ""
	}
	return letters((number-1)/26) + string(rune('a'+(number-1)%26))
}

// takeFootnotes removes the definitions of footnotes from the tree, and returns them by label.
func (d *Document) takeFootnotes() map[string]*extended.Footnote {
	notes := map[string]*extended.Footnote{}
	for _, note := range FindAll[*extended.Footnote](d.Root) {
		if label := strings.ToLower(string(note.Ref)); notes[label] == nil {
			notes[label] = note
		} else {
			d.At(note)
			d.Warn("footnotes", "the footnote [^%s] is given twice, so this one is left out; rename it", note.Ref)
		}
		Remove(note)
	}
	for _, list := range FindAll[*extended.FootnoteList](d.Root) {
		Remove(list)
	}
	return notes
}

func footnoteItem(note ast.Node, sign string) *Box {
	last := note.LastChild()
	if last == nil || last.Kind() != ast.KindParagraph {
		last = ast.NewParagraph()
		note.AppendChild(note, last)
	}
	const backlink = ` <a href="#%smark.%s" role="doc-backlink" aria-label="Back to the text">↑</a>`
	last.AppendChild(last, &Snippet{HTML: fmt.Sprintf(backlink, anchorPrefix, sign)})
	return newBox(tags{fmt.Sprintf(`<li id="%snote.%s">`, anchorPrefix, sign), "</li>"}, Children(note)...)
}
