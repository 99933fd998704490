// This file edits the source before it is parsed. Comments and <details> are handled here because they may start and
// end anywhere, across Markdown's blocks.

package markdown

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// literalBytes reports for each byte of the source whether it is code, and whether it is code or part of a formula.
func (d *Document) literalBytes() (isCode, isLiteral []bool) {
	isCode, isLiteral = make([]bool, len(d.source)+1), make([]bool, len(d.source)+1)
	mark := func(start, stop int) {
		for i := start; i < stop; i++ {
			isCode[i], isLiteral[i] = true, true
		}
	}
	root, _ := d.parse()
	for node := range Descendants(root) {
		switch node := node.(type) {
		case *ast.FencedCodeBlock, *ast.CodeBlock:
			lines := node.Lines().Sliced(0, node.Lines().Len())
			// An indented comment or <details> does not count as code, which would show what it hides.
			if len(lines) > 0 &&
				(node.Kind() == ast.KindFencedCodeBlock || !hidingTag.Match(d.source[lines[0].Start:lines[len(lines)-1].Stop])) {
				mark(lines[0].Start, lines[len(lines)-1].Stop)
			}
		case *ast.Text:
			if node.IsRaw() {
				mark(node.Segment.Start, node.Segment.Stop)
			}
		case *Snippet:
			if node.formula != nil {
				for i := node.formula.start; i < node.formula.stop; i++ {
					isLiteral[i] = true
				}
			}
		}
	}
	return isCode, isLiteral
}

var (
	hidingTag    = regexp.MustCompile(`(?i)^\s*(<!--|<details|<summary)|</details>\s*$`)
	blockFence   = regexp.MustCompile("```|~~~|[$]{2}")
	commentStart = regexp.MustCompile(`<!--|%%`)
)

// maxReparsedBytes bounds the parsing that comments cause.
const maxReparsedBytes = 20e6

// removeComments removes <!-- HTML --> and %% Obsidian %% comments, before anything in them is read as Markdown.
func (d *Document) removeComments() {
	reparses := limit{maxReparsedBytes / len(d.source), "a file of this size may have at most %s comments that " +
		"start or end within code or a formula; close each ` and $ inside its comment"}
	for from, count := 0, 0; commentStart.Match(d.source[from:]) && !d.hasGivenUp; count++ {
		if count > reparses.most {
			d.offset = from
			d.giveUp(reparses)
			return
		}
		var edits []edit
		edits, from = d.commentsFrom(from)
		for _, e := range edits {
			from -= e.stop - e.start
		}
		d.rewrite(edits...)
	}
}

// commentsFrom returns the edits that remove the comments from an offset on, and how far it got. It stops after a
// comment that may have changed what counts as code, so that the caller can parse again.
func (d *Document) commentsFrom(from int) (edits []edit, reached int) {
	isCode, isLiteral := d.literalBytes()
	lastHTMLCloser := bytes.LastIndex(d.source, []byte("-->"))
	for !d.hasGivenUp {
		found := commentStart.FindIndex(d.source[from:])
		if found == nil {
			break
		}
		start := from + found[0]
		from += found[1]
		isHTML, closer := d.source[start] == '<', "%%"
		if isHTML {
			closer = "-->"
		}
		before := d.lineBefore(start)
		followsDigit := len(bytes.TrimRight(before, "0123456789")) < len(before)
		if isCode[start] || bytes.HasSuffix(before, []byte(`\`)) || !isHTML && (isLiteral[start] || followsDigit) {
			continue
		}
		length := -1
		if !isHTML || lastHTMLCloser >= start {
			length = bytes.Index(d.source[start+2:], []byte(closer))
		}
		if length < 0 && isHTML && len(edits) > 0 && edits[len(edits)-1].stop >= start-len(before) {
			return edits, start // Whether it starts its line shows only once the comment before it is gone.
		}
		if length < 0 {
			d.offset = start
			if isHTML && len(prefixOf(before)) == len(before) { // as in CommonMark
				d.Warn("comments", "this comment has no closing -->, so the rest of the file is left out")
				return append(edits, edit{span{start, len(d.source) - 1}, ""}), len(d.source) - 1
			} else if isHTML {
				d.Warn("comments", "this comment has no closing -->, so it is shown as text")
			}
			continue
		}
		from = start + 2 + length + len(closer)
		lastLine := d.source[max(start, d.lineStarts[d.lineAt(from)]):from]
		cutsLiteral := isLiteral[start] || isLiteral[from-1] || blockFence.Match(lastLine)
		// An empty line would end a table.
		if len(before) == 0 && bytes.HasPrefix(d.source[from:], []byte("\n|")) {
			from++
		}
		edits = append(edits, edit{span: span{start, from}})
		if cutsLiteral {
			return edits, from
		}
	}
	return edits, len(d.source)
}

// translateTags replaces each tag of a <details> outside code and formulas with what into returns, unless that is empty.
func (d *Document) translateTags(into func(groups []string) string) {
	// After the last </summary>, the search for one would read to the end of the file each time.
	tail := 0
	for _, at := range summaryEnd.FindAllIndex(d.source, -1) {
		tail = at[1]
	}
	matches := detailsTag.FindAllIndex(d.source[:tail], -1)
	for _, at := range bareDetailsTag.FindAllIndex(d.source[tail:], -1) {
		matches = append(matches, []int{tail + at[0], tail + at[1]})
	}
	if matches == nil {
		return
	}
	var edits []edit
	_, isLiteral := d.literalBytes()
	for _, at := range matches {
		d.offset = at[0]
		if d.hasGivenUp || isLiteral[at[0]] || at[0] > 0 && d.source[at[0]-1] == '\\' {
			continue
		}
		if text := into(detailsTag.FindStringSubmatch(string(d.source[at[0]:at[1]]))); text != "" {
			edits = append(edits, edit{span{at[0], at[1]}, text})
		}
	}
	d.rewrite(edits...)
}

var (
	detailsTag = regexp.MustCompile(
		`(?is)<details(\s[^<>]*)?>(?:[\s>]*<summary(?:\s[^<>]*)?>(.*?)</summary>)?|</details\s*>`,
	)
	bareDetailsTag = regexp.MustCompile(`(?i)<details(\s[^<>]*)?>|</details\s*>`)
	summaryEnd     = regexp.MustCompile(`(?i)</summary>`)
	detailsStart   = regexp.MustCompile(`(?i)<details`)
	stylingTag     = regexp.MustCompile(`(?i)</?(b|i|em|strong|span|font|p|u|h[1-6])(\s[^<>]*)?>`)
	notInIndent    = regexp.MustCompile(`[^>\t]`)
	blockPrefix    = regexp.MustCompile(`^(?:[ \t>]|[-*+] |\d+[.)] )*`)
)

// prefixOf returns the indent and the marks of quotations and lists that start a line, cut off well above the limit.
func prefixOf(line []byte) []byte { return blockPrefix.Find(line[:min(len(line), 2*indentLimit.most)]) }

// translateDetails turns <details> into a fenced call-out, wherever its tags stand on their lines. That
// comes before parsing, since goldmark can neither open nor close a block in the middle of a line.
func (d *Document) translateDetails() {
	var indents []string
	d.translateTags(func(groups []string) string {
		before := d.lineBefore(d.offset)
		prefix := prefixOf(before)
		if len(prefix) > indentLimit.most {
			d.giveUp(indentLimit)
		}
		isInTable := bytes.HasPrefix(before[len(prefix):], []byte("|"))
		if groups[0][1] == '/' {
			if len(indents) == 0 || isInTable && detailsStart.Match(before) {
				return ""
			}
			indent := indents[len(indents)-1]
			indents = indents[:len(indents)-1]
			return "\n" + indent + ":::\n" + indent
		}
		if isInTable { // it stays a tag
			return ""
		}
		indent := notInIndent.ReplaceAllString(string(prefix), " ")
		indents = append(indents, indent)
		opening := "::: details- "
		if strings.Contains(groups[1], "open") {
			opening = "::: details+ "
		}
		if len(prefix) < len(before) {
			opening = "\n" + indent + opening
		}
		return opening + words.OneLine(stylingTag.ReplaceAllString(groups[2], "")) + "\n" + indent
	})
}
