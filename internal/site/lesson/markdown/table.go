package markdown

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// tableTransformer wraps goldmark's table parser, so that a bar within a formula, code or [[link]] does not end a
// cell. It passes on a copy of the source in which those bars are masked.
type tableTransformer struct{}

var (
	maskedKey, cellsKey = parser.NewContextKey(), parser.NewContextKey()

	delimiterRow = regexp.MustCompile(`^\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?)?$`)
	codeSpan     = regexp.MustCompile("``.+?``|`[^`]+`")
	codeAhead    = regexp.MustCompile(`^(?:` + codeSpan.String() + `)`)
	cell         = regexp.MustCompile(`(?:\\\||[^|])*\|`)
)

func (tableTransformer) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines := node.Lines().Sliced(0, node.Lines().Len())
	rowOf := func(line text.Segment) string { return string(reader.Source()[line.Start:line.Stop]) }
	cells := stateOf[int](pc, cellsKey, nil)
	for i := 1; i < len(lines); i++ {
		if row := rowOf(lines[i]); delimiterRow.MatchString(strings.TrimSpace(row)) {
			*cells += len(cellsOf(row)) * (len(lines) - i) // goldmark fills up short rows.
			cellLimit.enforce(*cells, node.Pos())
			break
		}
	}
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
		if len(cellsOf(row)) != columns {
			without := withoutInnerBars(row, line.Start)
			copy(masked[line.Start:], without)
			cells := cellsOf(without)
			surplus := strings.Trim(strings.Join(cells[min(columns, len(cells)):], ""), "| \t")
			switch {
			case i == 0 && len(cells) > columns:
				const message = "this row has more cells than the row of dashes below it, so the table is shown as text"
				addWarning(pc, parserWarning{line.Start, Warning, "tables", message})
			case surplus != "":
				message := "the table has " + words.Counted(columns, "column") + ", so " + words.Quote(surplus) +
					` is left out; write a bar within a cell as \|`
				addWarning(pc, parserWarning{line.Start, Warning, "tables", message})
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

func withoutInnerBars(row string, offset int) string {
	masked, loneMarks := []byte(row), 0
	for i := 0; i < len(row); i++ {
		length := 0
		switch row[i] {
		case '$', '\\':
			_, length = tex.ParseInline(row[i:])
			if length == 0 {
				loneMarks++
				markLimit.enforce(loneMarks, offset)
			}
			if length == 0 && row[i] == '\\' {
				i++
			}
		case '[':
			length = len(wikiLinkForm.FindString(row[i:]))
		case '`':
			length = len(codeAhead.FindString(row[i:]))
		}
		for stop := i + length; i < stop-1; i++ {
			if row[i] == '|' && row[i-1] != '\\' {
				masked[i] = '!'
			}
		}
	}
	return string(masked)
}

// escapedBarTransformer shows \| as a bar in the code of a table. goldmark's own compares each cell with all others.
type escapedBarTransformer struct{}

func (escapedBarTransformer) Transform(root *ast.Document, reader text.Reader, _ parser.Context) {
	for _, cell := range FindAll[*tables.TableCell](root) {
		for _, code := range FindAll[*ast.Text](cell) {
			for code.IsRaw() {
				at := bytes.Index(code.Value(reader.Source()), []byte(`\|`))
				if at < 0 {
					break
				}
				at += code.Segment.Start
				code.Parent().InsertBefore(code.Parent(), code, ast.NewRawTextSegment(code.Segment.WithStop(at)))
				code.Segment = code.Segment.WithStart(at + 1)
			}
		}
	}
}
