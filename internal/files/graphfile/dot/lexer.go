package dot

import (
	"bytes"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// A token's kind is its own character, or one of these.
const (
	endOfText  = 0
	bareWord   = 'w' // may be a keyword
	quotedText = 'q'
	htmlText   = 'h'
	arrow      = 'e'
)

type token struct {
	kind  byte
	value []byte
	line  int
}

func (t token) isID() bool { return t.kind == bareWord || t.kind == quotedText || t.kind == htmlText }

func (t token) is(keyword string) bool {
	return t.kind == bareWord && len(t.value) == len(keyword) && bytes.EqualFold(t.value, []byte(keyword))
}

// lexer splits DOT text into tokens, and holds the current one. After an error it gives only endOfText.
type lexer struct {
	core.Cursor
	*core.Builder
	token token
}

func newLexer(d *core.Draft) lexer {
	l := lexer{Cursor: core.Cursor{Source: d.Text, Position: core.StartOfFile}, Builder: d.NewBuilder("Graphviz DOT")}
	l.advance()
	return l
}

func (l *lexer) fail(line int, format string, args ...any) {
	l.Fail(line, format, args...)
	l.Offset, l.token.kind = len(l.Source), endOfText
}

// advance reads the next token, and returns the previous one.
func (l *lexer) advance() token {
	passed := l.token
	l.skipBlanks()
	rest := l.Rest()
	l.token = token{kind: l.Peek(), line: l.Line}
	switch b := l.Peek(); {
	case b == endOfText:
	case b == '"':
		l.quoted()
	case b == '<':
		l.html()
	case b == '-' && len(rest) > 1 && (rest[1] == '-' || rest[1] == '>'):
		l.token.kind, l.token.value = arrow, rest[:2]
		l.Offset += 2
	case core.IsNameStart(b) || core.IsDigit(b) || b == '-' || b == '.':
		l.word()
	default:
		l.token.value = l.Take(1)
	}
	return passed
}

// accept moves past the current token if it is of the kind, and reports whether it was.
func (l *lexer) accept(kind byte) bool {
	found := l.token.kind == kind
	if found {
		l.advance()
	}
	return found
}

// word reads an unquoted word. It keeps "1a" and "a-1" whole so that they can be refused: Graphviz would split each
// into two nodes.
func (l *lexer) word() {
	rest, n := l.Rest(), 1
	for ; n < len(rest); n++ {
		b := rest[n]
		hyphen := b == '-' && n+1 < len(rest) && rest[n+1] != '-' && rest[n+1] != '>'
		if !core.IsNameStart(b) && !core.IsDigit(b) && b != '.' && !hyphen {
			break
		}
	}
	l.token.kind, l.token.value = bareWord, rest[:n]
	l.Offset += n
}

// isPlainID reports whether an unquoted word is one name or number.
func isPlainID(word []byte) bool {
	if _, ok := core.PlainNumber(word); ok {
		return true
	}
	if core.IsNameStart(word[0]) {
		return !bytes.ContainsAny(word, ".-")
	}
	return core.IsDigits(strings.Replace(strings.TrimPrefix(string(word), "-"), ".", "", 1))
}

var escapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

// quoted reads a quoted string, and joins "a" + "b".
func (l *lexer) quoted() {
	l.token.kind = quotedText
	for {
		end := core.EndOfQuoted(l.Rest())
		if l.Peek() != '"' || end < 0 {
			l.fail(l.token.line, core.NeverClosed, "the quote")
			return
		}
		part := l.Take(end + 1)[1:end:end]
		if bytes.IndexByte(part, '\\') >= 0 {
			part = []byte(escapes.Replace(string(part)))
		}
		if l.token.value != nil {
			part = append(l.token.value, part...)
		}
		l.token.value = part
		l.skipBlanks()
		if l.Peek() != '+' {
			return
		}
		l.Offset++
		l.skipBlanks()
	}
}

func (l *lexer) html() {
	end := core.ClosingBracket(l.Rest(), '>')
	if end < 0 {
		l.fail(l.Line, core.NeverClosed, "the <")
		return
	}
	l.token.kind, l.token.value = htmlText, l.Take(end + 1)[1:end]
}

func (l *lexer) skipBlanks() {
	for {
		switch b := l.SkipSpace(); {
		case b == '#', b == '/' && bytes.HasPrefix(l.Rest(), []byte("//")):
			l.SkipLine()
		case b == '/' && bytes.HasPrefix(l.Rest(), []byte("/*")):
			length := bytes.Index(l.Rest()[2:], []byte("*/"))
			if length < 0 {
				l.fail(l.Line, core.NeverClosed, "the comment")
				return
			}
			l.Take(length + len("/**/"))
		default:
			return
		}
	}
}
