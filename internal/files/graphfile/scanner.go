package graphfile

import (
	"bytes"
	"iter"
	"unicode/utf8"
)

const (
	// spaces as a separator stands for any run of spaces and tabs.
	spaces      = ' '
	mostColumns = 1 << 16
)

// position is the start of a line.
type position struct{ offset, line int }

var startOfFile = position{line: 1}

// scanner splits rows into cells without allocating. encoding/csv can split at
// neither runs of spaces nor at the speed that large graphs need.
type scanner struct {
	text      []byte
	separator byte
	next      position

	row        position
	cells      [][]byte // trimmed, without the empty ones at the end
	width      int      // the number of cells with those
	attributes bool     // some row ended in a networkx dictionary
	err        error

	// Comments that may be rows whose first name starts with # or %.
	rowLikeComments     int
	firstRowLikeComment position
}

// scan moves to the next row that holds anything. After an error it can go on
// with the line that follows.
func (s *scanner) scan() bool {
	s.err = nil
	for s.next.offset < len(s.text) {
		s.row = s.next
		line := lineAt(s.text, s.row.offset)
		s.next = position{s.row.offset + len(line) + 1, s.row.line + 1}
		s.cells, s.width = s.cells[:0], 1
		if content := trimStart(line); isComment(content) {
			s.countIfRowLike(content)
			continue
		}
		if s.split(line); s.err != nil {
			return false
		}
		for len(s.cells) > 0 && len(s.cells[len(s.cells)-1]) == 0 {
			s.cells = s.cells[:len(s.cells)-1]
		}
		if len(s.cells) > 0 {
			return true
		}
	}
	return false
}

func (s *scanner) split(rest []byte) {
	for {
		for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && s.separator != '\t') {
			rest = rest[1:]
		}
		if len(rest) == 0 || s.endsRow(rest) {
			if s.separator == spaces {
				s.width = len(s.cells)
			}
			return
		}
		if len(s.cells) == mostColumns {
			s.fail("has more than %d columns; "+fixByExport, mostColumns)
			return
		}
		var cell []byte
		if rest[0] == '"' {
			cell, rest = s.cutQuoted(rest)
		} else {
			end := 0
			if rest[0] == '(' {
				end = tupleEnd(rest)
			}
			end += s.cellEnd(rest[end:])
			cell, rest = rest[:end], rest[end:]
		}
		s.cells = append(s.cells, trim(cell))
		if len(rest) == 0 {
			return
		}
		rest = rest[1:]
		s.width++
	}
}

// tupleEnd keeps networkx's name (0, 1) in one cell. It is 0 if the bracket stays open.
func tupleEnd(rest []byte) int {
	const longestTuple = 200
	depth := 0
	for i, b := range rest[:min(len(rest), longestTuple)] {
		switch b {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func (s *scanner) cellEnd(rest []byte) int {
	separator, alternative := s.separator, s.separator
	if separator == spaces {
		alternative = '\t'
	}
	for i, b := range rest {
		if b == separator || b == alternative {
			return i
		}
	}
	return len(rest)
}

// endsRow finds a trailing comment or networkx's {'weight': 3}.
func (s *scanner) endsRow(rest []byte) bool {
	switch rest[0] {
	case '#', '%':
		return s.separator == spaces && (len(s.cells) >= 2 || s.cellEnd(rest) == 1)
	case '{':
		if len(s.cells) > 0 && isDictionary(trim(rest)) {
			s.attributes = s.attributes || rest[1] != '}'
			return true
		}
	}
	return false
}

func isDictionary(s []byte) bool {
	return bytes.HasSuffix(s, []byte("}")) && (s[1] == '}' || s[1] == '\'' || s[1] == '"')
}

// cutQuoted follows the cell across line ends, as spreadsheets save notes.
func (s *scanner) cutQuoted(line []byte) (cell, rest []byte) {
	lineEnd := s.next.offset - 1
	start := lineEnd - len(line) + 1
	end := closingQuote(s.text, start)
	if end < 0 {
		s.fail("opens a quote that is never closed; close it, or check that the file is complete")
		return nil, nil
	}
	cell = s.text[start:end]
	next := s.next
	if end > lineEnd {
		lineEnd = end + len(lineAt(s.text, end))
		next = position{lineEnd + 1, next.line + bytes.Count(cell, []byte("\n"))}
	}
	rest = s.text[end+1 : lineEnd]
	gap := s.cellEnd(rest)
	if len(trim(rest[:gap])) > 0 {
		s.fail(`has text after a closing quote; put quotes around the whole name and write "" for a quote inside it`)
		return nil, nil
	}
	s.next = next
	if bytes.IndexByte(cell, '"') >= 0 {
		cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
	}
	return cell, rest[gap:]
}

func closingQuote(text []byte, from int) int {
	for {
		distance := bytes.IndexByte(text[from:], '"')
		if distance < 0 {
			return -1
		}
		from += distance + 1
		if from == len(text) || text[from] != '"' {
			return from - 1
		}
		from++
	}
}

func (s *scanner) countIfRowLike(comment []byte) {
	if len(comment) < 2 || bytes.IndexByte([]byte(" \t#%"), comment[1]) >= 0 || s.cellEnd(comment) == len(comment) {
		return
	}
	if s.rowLikeComments++; s.rowLikeComments == 1 {
		s.firstRowLikeComment = s.row
	}
}

func (s *scanner) fail(format string, args ...any) {
	s.err = s.rowError(format, args...)
}

// rowError continues a sentence whose subject is the current row.
func (s *scanner) rowError(format string, args ...any) error {
	return errorAbout(s.text, s.row, format, args...)
}

func errorAbout(text []byte, at position, format string, args ...any) error {
	return errorAt(at.line, "%s "+format, append([]any{quoteLine(text, at)}, args...)...)
}

func quoteLine(text []byte, at position) string {
	return quote(string(trim(lineAt(text, at.offset))))
}

func lineAt(text []byte, offset int) []byte {
	line := text[offset:]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		return line[:end]
	}
	return line
}

// filledLines yields the trimmed lines that are not blank.
func filledLines(text []byte) iter.Seq2[position, []byte] {
	return func(yield func(position, []byte) bool) {
		at := startOfFile
		for line := range bytes.Lines(text) {
			if content := trim(line); len(content) > 0 && !yield(at, content) {
				return
			}
			at = position{at.offset + len(line), at.line + 1}
		}
	}
}

func isComment(line []byte) bool {
	if len(line) > 0 && (line[0] == '#' || line[0] == '%') {
		return true
	}
	// Text copied from a Markdown page brings its code fence.
	return len(line) > 2 && (string(line[:3]) == "// " || string(line[:3]) == "```")
}

func trimStart(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t') {
		line = line[1:]
	}
	return line
}

func trim(cell []byte) []byte {
	if len(cell) > 0 && isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return bytes.TrimSpace(cell)
}

func isVisibleASCII(b byte) bool { return ' ' < b && b < utf8.RuneSelf }
