package markdown

import (
	"slices"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/bidi"
)

var rightToLeftScripts = []string{"Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm"}

// direction returns "ltr" or "rtl": as the front matter says, or else by its language, or else by most of the letters.
func (d *Document) direction() string {
	if d.Front.Dir == "ltr" || d.Front.Dir == "rtl" {
		return d.Front.Dir
	}
	left, right := d.countLetters(d.Root)
	isRight := right > left
	if d.Front.Lang != "" {
		script, _ := language.Make(d.Front.Lang).Script()
		isRight = slices.Contains(rightToLeftScripts, script.String())
	}
	if isRight {
		return "rtl"
	}
	return "ltr"
}

// countLetters counts the left-to-right and right-to-left letters outside code and formulas. The latter count double,
// as those scripts omit most vowels and their texts borrow English terms.
func (d *Document) countLetters(within ast.Node) (left, right int) {
	for node := range Descendants(within) {
		if t, ok := node.(*ast.Text); ok && !t.IsRaw() {
			for _, letter := range string(t.Value(d.source)) {
				switch properties, _ := bidi.LookupRune(letter); properties.Class() {
				case bidi.L:
					left++
				case bidi.R, bidi.AL:
					right += 2
				}
			}
		}
	}
	return left, right
}

// markDirections sets dir on each block whose direction differs from its surroundings, such as an English quotation in
// Arabic text.
func (d *Document) markDirections(parent ast.Node, around string) {
	for _, node := range Children(parent) {
		own := around
		switch node.Kind() {
		case ast.KindParagraph, ast.KindHeading, ast.KindList, ast.KindBlockquote, tables.KindTable:
			if left, right := d.countLetters(node); right > left {
				own = "rtl"
			} else if left > 0 && right == 0 {
				own = "ltr"
			}
		}
		if own != around {
			node.SetAttributeString("dir", own)
		}
		d.markDirections(node, own)
	}
}
