package nodelink

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// value is a JSON value within text that encoding/json has found valid. It is walked in place, as decoding would hold
// a copy of every edge.
type value struct {
	raw  []byte
	line int
}

func parse(d *core.Draft) (root value) {
	prepare(d)
	if d.Err == nil && json.Valid(d.Text) {
		c := core.Cursor{Source: d.Text, Position: core.StartOfFile}
		c.SkipSpace()
		return value{c.Rest(), c.Line}
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(d.Text, &struct{}{})); ok {
		line := lineOf(d.Text, max(0, int(syntax.Offset)-1))
		if strings.Contains(syntax.Error(), "unexpected end") {
			d.Fail(line, "the JSON ends before its brackets are closed, so the file is cut short; "+
				"fetch or export it again")
		}
		d.Fail(line, "the file starts like JSON but is not well formed (%s); correct it or export it again", syntax)
	}
	return root
}

// prepare bounds the nesting, and overwrites Python's NaN and Infinity, which are not JSON, with empty strings.
func prepare(d *core.Draft) {
	text := d.Text
	for i, depth := 0, 0; i < len(text) && d.Err == nil; i++ {
		switch text[i] {
		case '"':
			end := core.EndOfQuoted(text[i:])
			if end < 0 {
				return
			}
			i += end
		case '{', '[':
			depth++
			if depth > core.MaxDepth {
				d.Fail(lineOf(text, i), core.NestedTooDeeply, "JSON values", core.MaxDepth)
			}
		case '}', ']':
			depth--
		case 'N', 'I', '-':
			for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
				if bytes.HasPrefix(text[i:], []byte(word)) {
					i += copy(text[i:], `""       `[:len(word)]) - 1
				}
			}
		}
	}
}

func lineOf(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

func (v value) exists() bool      { return len(v.raw) > 0 }
func (v value) opens(b byte) bool { return v.exists() && v.raw[0] == b }

// or returns v if it exists, and other if not.
func (v value) or(other value) value {
	if v.exists() {
		return v
	}
	return other
}

// items yields an object's keys and values, or an array's values with no key.
func (v value) items(yield func(key, item value) bool) {
	c := core.Cursor{Source: v.raw, Position: core.Position{Offset: 1, Line: v.line}}
	for (v.opens('{') || v.opens('[')) && c.SkipSpace() != '}' && c.Peek() != ']' {
		var key value
		if v.opens('{') {
			key = take(&c)
		}
		if !yield(key, take(&c)) {
			return
		}
	}
}

// take returns the value at the cursor, and moves past it and the comma or colon that follows.
func take(c *core.Cursor) value {
	rest, line, n := c.Rest(), c.Line, 0
scan:
	for depth := 0; ; n++ {
		switch b := rest[n]; {
		case b == '"':
			n += core.EndOfQuoted(rest[n:])
		case b == '{' || b == '[':
			depth++
		case depth == 0 && (b <= ' ' || b == ',' || b == ':' || b == '}' || b == ']'):
			break scan
		case b == '}' || b == ']':
			depth--
		case b == '\n':
			c.Line++
		}
	}
	c.Offset += n
	if c.SkipSpace() == ',' || c.Peek() == ':' {
		c.Offset++
		c.SkipSpace()
	}
	return value{rest[:n], line}
}

// text returns a string's content, nothing for null or an object, and otherwise the value as JSON without spaces.
func (v value) text() []byte {
	switch {
	case v.opens('"') && bytes.IndexByte(v.raw, '\\') < 0:
		return v.raw[1 : len(v.raw)-1]
	case v.opens('"'):
		var s string
		if json.Unmarshal(v.raw, &s) == nil {
			return []byte(strings.ReplaceAll(s, "\x00", `\u0000`)) // core.NodeIndex pads with zero bytes
		}
	case v.opens('['): // a tuple of networkx, which indentation must not change
		var compact bytes.Buffer
		if json.Compact(&compact, v.raw) == nil {
			return compact.Bytes()
		}
	case v.opens('{') || string(v.raw) == "null":
		return nil
	}
	return v.raw
}

// id reads 1.0 as 1, as pandas writes whole columns as floats.
func (v value) id() []byte {
	if core.StartsLikeNumber(v.raw) {
		return bytes.TrimSuffix(v.raw, []byte(".0"))
	}
	return v.text()
}
