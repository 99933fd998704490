package core

import (
	"bytes"
	"slices"
	"strings"
)

const (
	// Spaces as a separator stands for any run of spaces and tabs.
	Spaces = ' '
	// MaxColumns bounds the cells of a row.
	MaxColumns = 1 << 16

	maxTupleBytes = 200
)

// Scanner splits the rows of a table into cells without allocating. encoding/csv cannot split at runs of spaces, and
// is too slow for large graphs.
type Scanner struct {
	Text      []byte
	Separator byte
	Next      Position // of the row that Scan reads next

	Row        Position // of the current row
	Cells      [][]byte // trimmed, without the empty ones at the end
	Width      int      // the number of cells, including the empty ones at the end
	Attributes bool     // some row ended in a networkx dictionary
	Err        error

	// Comments that may be rows whose first name starts with # or %.
	RowLikeComments     int
	FirstRowLikeComment Position
}

// Scan moves to the next row that is neither blank nor a comment. After an error, it can go on with the next line.
func (s *Scanner) Scan() bool {
	s.Err = nil
	for s.Next.Offset < len(s.Text) {
		s.Row = s.Next
		line := LineAt(s.Text, s.Row.Offset)
		s.Next = Position{s.Row.Offset + len(line) + 1, s.Row.Line + 1}
		s.Cells, s.Width = s.Cells[:0], 1
		if content := trimStart(line); IsComment(content) {
			s.countIfRowLike(content)
			continue
		}
		s.split(line)
		if s.Err != nil {
			return false
		}
		for len(s.Cells) > 0 && len(s.Cells[len(s.Cells)-1]) == 0 {
			s.Cells = s.Cells[:len(s.Cells)-1]
		}
		if len(s.Cells) > 0 {
			return true
		}
	}
	return false
}

func (s *Scanner) split(rest []byte) {
	for {
		for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && s.Separator != '\t') {
			rest = rest[1:]
		}
		if len(rest) == 0 || s.endsRow(rest) {
			if s.Separator == Spaces {
				s.Width = len(s.Cells)
			}
			return
		}
		if len(s.Cells) == MaxColumns {
			s.Err = s.RowError("has more than %d columns; "+FixByExport, MaxColumns)
			return
		}
		var cell []byte
		if rest[0] == '"' {
			cell, rest = s.cutQuoted(rest)
		} else {
			end := 0
			if rest[0] == '(' { // a networkx name such as (0, 1) is one cell
				end = ClosingBracket(rest[:min(len(rest), maxTupleBytes)], ')') + 1
			}
			end += s.cellEnd(rest[end:])
			cell, rest = rest[:end], rest[end:]
		}
		s.Cells = append(s.Cells, Trim(cell))
		if len(rest) == 0 {
			return
		}
		rest = rest[1:]
		s.Width++
	}
}

func (s *Scanner) cellEnd(rest []byte) int {
	separator, alternative := s.Separator, s.Separator
	if separator == Spaces {
		alternative = '\t'
	}
	for i, b := range rest {
		if b == separator || b == alternative {
			return i
		}
	}
	return len(rest)
}

// endsRow reports whether rest is a trailing comment or networkx's {'weight': 3}, and records the latter in
// Attributes.
func (s *Scanner) endsRow(rest []byte) bool {
	switch rest[0] {
	case '#', '%':
		return s.Separator == Spaces && (len(s.Cells) >= 2 || s.cellEnd(rest) == 1)
	case '{':
		if len(s.Cells) > 0 && bytes.HasSuffix(Trim(rest), []byte("}")) && strings.IndexByte(`}'"`, rest[1]) >= 0 {
			s.Attributes = s.Attributes || rest[1] != '}'
			return true
		}
	}
	return false
}

// cutQuoted splits off a quoted cell. The cell may span lines, as notes in a spreadsheet do.
func (s *Scanner) cutQuoted(line []byte) (cell, rest []byte) {
	lineEnd := s.Next.Offset - 1
	start := lineEnd - len(line) + 1
	end := closingQuote(s.Text, start)
	if end < 0 {
		s.Err = s.RowError("opens a quote that is never closed; close it, or check that the file is complete")
		return nil, nil
	}
	cell = s.Text[start:end]
	next := s.Next
	if end > lineEnd {
		lineEnd = end + len(LineAt(s.Text, end))
		next = Position{lineEnd + 1, next.Line + bytes.Count(cell, []byte("\n"))}
	}
	rest = s.Text[end+1 : lineEnd]
	gap := s.cellEnd(rest)
	if len(Trim(rest[:gap])) > 0 {
		s.Err = s.RowError(`has text after a closing quote; ` +
			`put quotes around the whole name and write "" for a quote inside it`)
		return nil, nil
	}
	s.Next = next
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

func (s *Scanner) countIfRowLike(comment []byte) {
	if len(comment) < 2 || bytes.IndexByte([]byte(" \t#%"), comment[1]) >= 0 || s.cellEnd(comment) == len(comment) {
		return
	}
	s.RowLikeComments++
	if s.RowLikeComments == 1 {
		s.FirstRowLikeComment = s.Row
	}
}

// RowError returns an error about the current row; see ErrorAbout.
func (s *Scanner) RowError(format string, args ...any) error {
	return ErrorAbout(s.Text, s.Row, format, args...)
}

// DeclaredSeparator reads Excel's sep=; line.
func DeclaredSeparator(text []byte) (separator byte, after Position, found bool) {
	line := LineAt(text, 0)
	declaration := bytes.TrimPrefix(line, []byte(`"`))
	if len(declaration) < 5 || !bytes.EqualFold(declaration[:4], []byte("sep=")) || declaration[4] > '~' {
		return 0, StartOfFile, false
	}
	return declaration[4], Position{len(line) + 1, 2}, true
}

// NamesEdgeColumns reports whether the words are a header such as Source,Target,Weight.
func NamesEdgeColumns(words []string) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(names, strings.ToLower(w)) })
	}
	return len(words) <= 5 && has("source", "from", "src") && has("target", "to", "dst", "destination")
}
