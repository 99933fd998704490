package textfile

import (
	"strconv"
	"strings"
)

// Cell escapes text for a CSV file so that a spreadsheet keeps it as one cell of text, even if it splits rows at
// semicolons or tabs. Text with a character of alsoQuoted is quoted too.
func Cell(text, alsoQuoted string) string {
	if IsFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;|\"\t\r\n"+alsoQuoted) || text != strings.TrimSpace(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// CSVRow formats one line of a CSV file.
func CSVRow(texts []string) string {
	cells := make([]string, len(texts))
	for i, text := range texts {
		cells[i] = Cell(text, "")
	}
	return strings.Join(cells, ",") + "\n"
}

// IsFormula reports whether a spreadsheet would run the text. It is also true for '=a, so that escaping never gives
// two texts the same cell.
func IsFormula(text string) bool {
	if strings.IndexAny(strings.TrimLeft(text, "' \t\r"), "=+-@") != 0 {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil || strings.ContainsAny(text, "nN") // -Inf is no number to a spreadsheet
}
