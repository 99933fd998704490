package graphfile

import "bytes"

// cursor is a place in a text that is read token by token.
type cursor struct {
	text []byte
	position
}

func (c *cursor) rest() []byte { return c.text[c.offset:] }

// peek returns 0 at the end, a byte that decoded text never holds.
func (c *cursor) peek() byte {
	if c.offset < len(c.text) {
		return c.text[c.offset]
	}
	return 0
}

func (c *cursor) take(n int) []byte {
	taken := c.text[c.offset : c.offset+n]
	c.offset += n
	c.line += bytes.Count(taken, []byte("\n"))
	return taken
}

func (c *cursor) skipSpace() {
	for ; c.offset < len(c.text) && c.text[c.offset] <= ' '; c.offset++ {
		if c.text[c.offset] == '\n' {
			c.line++
		}
	}
}

func (c *cursor) skipLine() { c.offset += len(lineAt(c.text, c.offset)) }

// endOfQuoted finds the quote that closes text[0], where a backslash escapes, or returns -1.
func endOfQuoted(text []byte) int {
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

func secondGraph(line int) error {
	return errorAt(line, "a second graph starts here, and only one can be read; save each graph in a file of its own")
}

func neverClosed(line int, what string) error {
	return errorAt(line, "%s that starts here is never closed; close it, or check that the file is complete", what)
}

func nestedTooDeeply(line int, what string) error {
	return errorAt(line, "%s are nested more than %d deep; flatten the graph", what, deepestNesting)
}
