package markdown

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// tableTransformer wraps goldmark's table parser, so that a bar within a formula, code or [[link]] does not end a
// cell. It passes on a copy of the source in which those bars are masked.
type tableTransformer struct{}

var (
	maskedKey = parser.NewContextKey()

	delimiterRow = regexp.MustCompile(`^\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?)?$`)
	codeSpan     = regexp.MustCompile("``.+?``|`[^`]+`")
	cell         = regexp.MustCompile(`(?:\\\||[^|])*\|`)
)

func (tableTransformer) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines := node.Lines().Sliced(0, node.Lines().Len())
	rowOf := func(line text.Segment) string { return string(reader.Source()[line.Start:line.Stop]) }
	delimiter := slices.IndexFunc(lines, func(line text.Segment) bool {
		return delimiterRow.MatchString(strings.TrimSpace(rowOf(line)))
	})
	if delimiter < 1 {
		extension.NewTableParagraphTransformer().Transform(node, reader, pc)
		return
	}
	masked := pc.ComputeIfAbsent(maskedKey, func() any { return bytes.Clone(reader.Source()) }).([]byte)
	columns := len(cellsOf(rowOf(lines[delimiter])))
	for i, line := range lines[delimiter-1:] {
		row := rowOf(line)
		// A row that fits as it is may hold prices, which look like a formula across a bar.
		if without := withoutInnerBars(row); len(cellsOf(row)) != columns {
			copy(masked[line.Start:], without)
			cells := cellsOf(without)
			surplus := strings.Trim(strings.Join(cells[min(columns, len(cells)):], ""), "| \t")
			switch {
			case i == 0 && len(cells) > columns:
				const message = "this row has more cells than the row of dashes below it, so the table is shown as text"
				addWarning(pc, parserWarning{line.Start, "tables", message})
			case surplus != "":
				message := "the table has " + words.Counted(columns, "column") + ", so " + words.Quote(surplus) +
					` is left out; write a bar within a cell as \|`
				addWarning(pc, parserWarning{line.Start, "tables", message})
			}
		}
	}
	extension.NewTableParagraphTransformer().Transform(node, text.NewReader(masked), pc)
}

func cellsOf(row string) []string {
	row = strings.TrimPrefix(strings.TrimSpace(row), "|")
	if !strings.HasSuffix(row, "|") || strings.HasSuffix(row, `\|`) {
		row += "|"
	}
	return cell.FindAllString(row, -1)
}

func withoutInnerBars(row string) string {
	masked := []byte(row)
	for i := 0; i < len(row); i++ {
		length := 0
		switch row[i] {
		case '$', '\\':
			_, length = tex.ParseInline(row[i:])
			if length == 0 && row[i] == '\\' {
				i++
			}
		case '[':
			length = len(wikiLinkForm.FindString(row[i:]))
		case '`':
			if at := codeSpan.FindStringIndex(row[i:]); at != nil && at[0] == 0 {
				length = at[1]
			}
		}
		for stop := i + length; i < stop-1; i++ {
			if row[i] == '|' && row[i-1] != '\\' {
				masked[i] = '!'
			}
		}
	}
	return string(masked)
}
