package core

import "bytes"

// Cursor is a place in a text that is read token by token.
type Cursor struct {
	Source []byte
	Position
}

// Rest returns the text that is still to be read.
func (c *Cursor) Rest() []byte { return c.Source[c.Offset:] }

// Peek returns the next byte. At the end it returns 0, which decoded text never holds.
func (c *Cursor) Peek() byte {
	if c.Offset < len(c.Source) {
		return c.Source[c.Offset]
	}
	return 0
}

// Take returns the next n bytes and moves past them.
func (c *Cursor) Take(n int) []byte {
	taken := c.Source[c.Offset : c.Offset+n]
	c.Offset += n
	c.Line += bytes.Count(taken, []byte("\n"))
	return taken
}

// SkipSpace moves past white space, and returns the byte at which it stops.
func (c *Cursor) SkipSpace() byte {
	for ; c.Offset < len(c.Source) && c.Source[c.Offset] <= ' '; c.Offset++ {
		if c.Source[c.Offset] == '\n' {
			c.Line++
		}
	}
	return c.Peek()
}

// SkipLine moves to the end of the line, before the line break.
func (c *Cursor) SkipLine() { c.Offset += len(LineAt(c.Source, c.Offset)) }

// EndOfQuoted returns the index of the quote that closes text[0], or -1. A backslash escapes the next byte.
func EndOfQuoted(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i
		}
	}
	return -1
}

// ClosingBracket returns the index of the bracket that closes text[0], or -1. Brackets may nest.
func ClosingBracket(text []byte, closer byte) int {
	depth := 0
	for i, b := range text {
		switch b {
		case text[0]:
			depth++
		case closer:
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// IsNameStart reports whether b is a letter, an underscore or part of a character beyond ASCII.
func IsNameStart(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' || b == '_' || b >= 0x80 }
