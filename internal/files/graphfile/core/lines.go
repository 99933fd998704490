package core

import (
	"bytes"
	"iter"
	"strings"
	"unicode/utf8"
)

// Position is a place in a text.
type Position struct{ Offset, Line int }

// StartOfFile is the position of the first byte.
var StartOfFile = Position{Line: 1}

// LineAt returns the text from offset to the end of its line, without the line break.
func LineAt(text []byte, offset int) []byte {
	line := text[offset:]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		return line[:end]
	}
	return line
}

// NonBlankLines yields the trimmed lines that are not blank.
func NonBlankLines(text []byte) iter.Seq2[Position, []byte] {
	return func(yield func(Position, []byte) bool) {
		at := StartOfFile
		for line := range bytes.Lines(text) {
			if content := Trim(line); len(content) > 0 && !yield(at, content) {
				return
			}
			at = Position{at.Offset + len(line), at.Line + 1}
		}
	}
}

// MaxRows returns an upper bound on the edges of a text with one edge on each line.
func MaxRows(text []byte) int {
	return 1 + min(bytes.Count(text, []byte("\n")), len(text)/len("a b\n"))
}

// IsComment reports whether the line is a comment, or a code fence that was copied from a Markdown page.
func IsComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%') ||
		len(line) > 2 && (string(line[:3]) == "// " || string(line[:3]) == "```")
}

// SplitWord splits a line after its first word, and drops the spaces and tabs that follow the word.
func SplitWord(line []byte) (word, rest []byte) {
	for i, b := range line {
		if b == ' ' || b == '\t' {
			return line[:i], trimStart(line[i:])
		}
	}
	return line, nil
}

// Words holds the words or cells of a line.
type Words []string

// FirstWords returns the words at the start of a line, in lower case. It stops early, as a line may be the whole file.
func FirstWords(line []byte) Words {
	return strings.Fields(strings.ToLower(string(line[:min(len(line), 500)])))
}

// At returns the i-th word, or "" past the last.
func (w Words) At(i int) string {
	if i < len(w) {
		return w[i]
	}
	return ""
}

func trimStart(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t') {
		line = line[1:]
	}
	return line
}

// Trim is bytes.TrimSpace, but quicker where there is nothing to trim.
func Trim(cell []byte) []byte {
	if len(cell) > 0 && isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return bytes.TrimSpace(cell)
}

func isVisibleASCII(b byte) bool { return ' ' < b && b < utf8.RuneSelf }
