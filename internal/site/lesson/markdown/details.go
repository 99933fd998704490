package markdown

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// translate replaces each match outside code and formulas with what into returns, unless that is empty.
func (d *Document) translate(pattern *regexp.Regexp, into func(groups []string) string) {
	matches := pattern.FindAllIndex(d.source, -1)
	if matches == nil {
		return
	}
	var edits []edit
	isLiteral := d.literalBytes(true)
	for _, at := range matches {
		d.offset = at[0]
		if isLiteral[at[0]] || at[0] > 0 && d.source[at[0]-1] == '\\' {
			continue
		}
		if text := into(pattern.FindStringSubmatch(string(d.source[at[0]:at[1]]))); text != "" {
			edits = append(edits, edit{span{at[0], at[1]}, text})
		}
	}
	d.rewrite(edits...)
}

var (
	detailsTag = regexp.MustCompile(
		`(?is)<details(\s[^<>]*)?>(?:[\s>]*<summary(?:\s[^<>]*)?>(.*?)</summary>)?|</details\s*>`,
	)
	detailsStart = regexp.MustCompile(`(?i)<details`)
	stylingTag   = regexp.MustCompile(`(?i)</?(b|i|em|strong|span|font|p|u|h[1-6])(\s[^<>]*)?>`)
	notInIndent  = regexp.MustCompile(`[^>\t]`)
	blockPrefix  = regexp.MustCompile(`^(?:[ \t>]|[-*+] |\d+[.)] )*`)
)

// translateDetails turns <details> into a fenced call-out, wherever its tags stand on their lines. That
// comes before parsing, since goldmark can neither open nor close a block in the middle of a line.
func (d *Document) translateDetails() {
	var indents []string
	d.translate(detailsTag, func(groups []string) string {
		before := d.lineBefore(d.offset)
		prefix := blockPrefix.Find(before)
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
