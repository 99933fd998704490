package gradebook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

const (
	mostBytes     = 100e6
	byteOrderMark = "\ufeff"
)

// table is a CSV file that remembers its exact text, so that writing it changes only the cells that were set.
// encoding/csv would normalise quotes and line ends.
type table struct {
	// start holds the byte order marks at the start of the file, if it has any.
	start               string
	separator, encoding string
	rows                []*row
}

type row struct {
	line int
	// raw has the cells as they stand in the file, and cells has their text, unquoted and trimmed.
	raw, cells []string
	end        string
}

func (r *row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// countFilled counts the cells that are not empty.
func (r *row) countFilled() int {
	return len(slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" }))
}

// width counts the cells up to the last one that is not empty.
func (r *row) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

func (t *table) set(r *row, column int, text string) {
	for len(r.raw) <= column {
		r.raw = append(r.raw, "")
	}
	if strings.ContainsAny(text, "\"\r\n\t;"+t.separator) {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	r.raw[column] = text
}

func (t *table) write(w io.Writer) error {
	text := bytes.NewBufferString(t.start)
	for _, r := range t.rows {
		text.WriteString(strings.Join(r.raw, t.separator) + r.end)
	}
	_, err := text.WriteTo(w)
	return err
}

// readTable parses a CSV file. It converts UTF-16 to UTF-8, but leaves the bytes of a legacy code page
// unchanged, since it can only guess which code page that is.
func readTable(file io.Reader) (*table, error) {
	data, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	if err != nil {
		return nil, err
	}
	decoded, form, err := textfile.Decode(bytes.NewReader(data), mostBytes)
	switch {
	case err != nil:
		return nil, err
	case len(bytes.TrimSpace(decoded)) == 0:
		return nil, errors.New("the file is empty; download it again, and send the output to another file")
	case form.Gzip:
		data = decoded
	case form.Encoding == textfile.UTF16LE:
		data, _ = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Bytes(data)
	case form.Encoding == textfile.UTF16BE:
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Bytes(data)
	}
	text := strings.TrimLeft(string(data), byteOrderMark)
	t := &table{start: string(data[:len(data)-len(text)]), separator: separatorOf(text), encoding: form.Encoding}
	return t, t.split(text)
}

var quoted = regexp.MustCompile(`"[^"]*"`)

// separatorOf guesses the separator. It takes the most frequent candidate in the first line of four or more
// cells, which is the header.
func separatorOf(text string) string {
	separators := []string{",", ";", "\t", "|"}
	isEnd := func(r rune) bool { return r == '\n' || r == '\r' }
	for line := range strings.FieldsFuncSeq(quoted.ReplaceAllString(text, ""), isEnd) {
		best := slices.MaxFunc(separators, func(a, b string) int {
			return strings.Count(line, a) - strings.Count(line, b)
		})
		if strings.Count(line, best) >= 3 {
			return best
		}
	}
	return ","
}

// split parses the text into rows.
func (t *table) split(text string) error {
	plain := `[^\r\n` + t.separator + `]*`
	cell := regexp.MustCompile(`^( *"(?:[^"]|"")*" *|` + plain + `)([` + t.separator + `]|\r*\n|\r|$)`)
	current, line := &row{line: 1}, 1
	for {
		match := cell.FindStringSubmatch(text)
		if start := strings.TrimSpace(match[1]); strings.HasPrefix(start, `"`) && strings.Count(start, `"`)%2 == 1 {
			return fmt.Errorf("line %d: a quote is not closed; download the file again", line)
		}
		text, line = text[len(match[0]):], line+strings.Count(match[1], "\n")
		current.raw = append(current.raw, match[1])
		current.cells = append(current.cells, t.decodeCell(unquoted(match[1])))
		if match[2] == t.separator {
			continue
		}
		current.end = match[2]
		t.rows = append(t.rows, current)
		line++
		current = &row{line: line}
		if text == "" {
			return nil
		}
	}
}

func unquoted(raw string) string {
	text := strings.Trim(raw, " ")
	if len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
	}
	return text
}

// decodeCell converts a cell to UTF-8, and collapses its white space.
func (t *table) decodeCell(text string) string {
	if t.encoding == textfile.Windows1252 {
		text, _ = charmap.Windows1252.NewDecoder().String(text)
	}
	return words.OneLine(text)
}

// uploadWarnings warns of an encoding or a separator that may make the upload fail.
func (t *table) uploadWarnings(isMoodle bool) (remarks []string) {
	switch t.encoding {
	case textfile.UTF8:
	case textfile.Windows1252:
		remarks = append(remarks,
			"The sheet is not in UTF-8, and stays as it is. If the upload fails, save it as UTF-8.")
	default:
		remarks = append(remarks, "The sheet is in UTF-16, and is written in UTF-8, which an upload expects.")
	}
	if t.separator != "," && (isMoodle || t.separator != ";") {
		remarks = append(remarks, fmt.Sprintf(
			"The sheet keeps %q between its cells. Say so when you upload it, or save it with commas.", t.separator))
	}
	return remarks
}
