package graphfile

import (
	"bytes"
	"strings"
)

// A token's kind is its own character, or one of these.
const (
	dotEnd    = 0
	dotWord   = 'w' // may be a keyword
	dotQuoted = 'q'
	dotHTML   = 'h'
	dotEdge   = 'e'
)

type dotToken struct {
	kind  byte
	value []byte
	line  int
}

func (t dotToken) isID() bool { return t.kind == dotWord || t.kind == dotQuoted || t.kind == dotHTML }

func (t dotToken) is(keyword string) bool {
	return t.kind == dotWord && len(t.value) == len(keyword) && bytes.EqualFold(t.value, []byte(keyword))
}

// dotLexer keeps its first error, and from then on gives only dotEnd.
type dotLexer struct {
	cursor
	token dotToken
	err   error
}

func newDOTLexer(text []byte) dotLexer {
	l := dotLexer{cursor: cursor{text, startOfFile}}
	l.advance()
	return l
}

func (l *dotLexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
	l.offset, l.token.kind = len(l.text), dotEnd
}

// advance returns the token that it moves past.
func (l *dotLexer) advance() dotToken {
	passed := l.token
	l.skipBlanks()
	rest := l.rest()
	l.token = dotToken{kind: l.peek(), line: l.line}
	switch b := l.peek(); {
	case b == dotEnd:
	case b == '"':
		l.quoted()
	case b == '<':
		l.html()
	case b == '-' && len(rest) > 1 && (rest[1] == '-' || rest[1] == '>'):
		l.token.kind, l.token.value = dotEdge, rest[:2]
		l.offset += 2
	case isNameStart(b) || isDigit(b) || b == '-' || b == '.':
		l.word()
	default:
		l.token.value = l.take(1)
	}
	return passed
}

func (l *dotLexer) accept(kind byte) bool {
	found := l.token.kind == kind
	if found {
		l.advance()
	}
	return found
}

// word refuses "1a" and "a-1", which Graphviz would split into two nodes.
func (l *dotLexer) word() {
	rest, n := l.rest(), 1
	for ; n < len(rest); n++ {
		b := rest[n]
		hyphen := b == '-' && n+1 < len(rest) && rest[n+1] != '-' && rest[n+1] != '>'
		if !isNameStart(b) && !isDigit(b) && b != '.' && !hyphen {
			break
		}
	}
	l.token.kind, l.token.value = dotWord, rest[:n]
	l.offset += n
}

// isPlainID says whether an unquoted word is one name or number.
func isPlainID(word []byte) bool {
	if _, ok := plainNumber(word); ok {
		return true
	}
	if isNameStart(word[0]) {
		return !bytes.ContainsAny(word, ".-")
	}
	return isDigits(strings.Replace(strings.TrimPrefix(string(word), "-"), ".", "", 1))
}

var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

// quoted also joins "a" + "b".
func (l *dotLexer) quoted() {
	l.token.kind = dotQuoted
	for first := true; ; first = false {
		end := endOfQuoted(l.rest())
		if l.peek() != '"' || end < 0 {
			l.fail(neverClosed(l.token.line, "the quote"))
			return
		}
		part := l.take(end + 1)[1:end:end]
		if bytes.IndexByte(part, '\\') >= 0 {
			part = []byte(dotEscapes.Replace(string(part)))
		}
		if first {
			l.token.value = part
		} else {
			l.token.value = append(l.token.value, part...)
		}
		if l.skipBlanks(); l.peek() != '+' {
			return
		}
		l.offset++
		l.skipBlanks()
	}
}

func (l *dotLexer) html() {
	depth := 0
	for i, b := range l.rest() {
		switch b {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				l.token.kind, l.token.value = dotHTML, l.take(i + 1)[1:i]
				return
			}
		}
	}
	l.fail(neverClosed(l.line, "the <"))
}

func (l *dotLexer) skipBlanks() {
	for {
		l.skipSpace()
		switch b := l.peek(); {
		case b == '#', b == '/' && bytes.HasPrefix(l.rest(), []byte("//")):
			l.skipLine()
		case b == '/' && bytes.HasPrefix(l.rest(), []byte("/*")):
			length := bytes.Index(l.rest()[2:], []byte("*/"))
			if length < 0 {
				l.fail(neverClosed(l.line, "the comment"))
				return
			}
			l.take(length + len("/**/"))
		default:
			return
		}
	}
}
