package python

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.starlark.net/syntax"
)

type tokenKind int

const (
	symbol tokenKind = iota // a keyword, an operator, or a layout symbol such as newline
	identifier
	literal
	scanError
	endOfFile
)

// The layout symbols. Their text is how error messages name them.
const (
	newline = "the end of the line"
	indent  = "an indented line"
	dedent  = "the end of the block"
)

type token struct {
	kind tokenKind
	text string
	at   syntax.Position
	// value is a literal's *syntax.Literal, a scanError's Problem, or the conversion of a fieldClose.
	value any
}

func (t token) is(symbols ...string) bool {
	return t.kind == symbol && slices.Contains(symbols, t.text)
}

var (
	keywords = strings.Fields(`and as async await break class continue def del elif else except finally for from global
		if import in is lambda nonlocal not or pass raise return try while with yield`)
	// Longer operators come first, so that the first match is the longest.
	operators = strings.Fields(`**= //= <<= >>= ... ** // << >> <= >= == != -> := += -= *= /= %= &= |= ^= && ||
		+ - * / % & | ^ ~ < > = ( ) [ ] { } , : ; . @ !`)
)

// scanner splits Python source into tokens, and turns indentation into indent and dedent symbols.
type scanner struct {
	source       string
	file         *string
	offset, line int
	tokens       []token
	// indents is the stack of open blocks.
	indents []indentation
	// brackets has the line of each open bracket.
	brackets []int
	// unclosed is the line of the first bracket that is still open at the end of the source, or 0.
	unclosed int
}

// indentation measures a line's margin in two ways. If they order two lines differently, the meaning would depend
// on the width of a tab, which Python rejects.
type indentation struct {
	columns    int // with tab stops every eight columns
	characters int
}

// scan returns all tokens. An error becomes a last scanError token, so that the parser still reports the problems
// before it.
func (s *scanner) scan() []token {
	s.indents = []indentation{{}}
	failed := catch(func() {
		for s.rest() != "" {
			s.logicalLine()
		}
		if len(s.brackets) > 0 {
			s.unclosed = s.brackets[0]
		}
		for range s.indents[1:] {
			s.emit(symbol, dedent, nil)
		}
	})
	if failed != nil {
		s.emit(scanError, "", *failed)
	}
	s.emit(endOfFile, "the end of the script", nil)
	return s.tokens
}

func (s *scanner) rest() string { return s.source[s.offset:] }

func (s *scanner) take(length int) string {
	text := s.rest()[:length]
	s.offset += length
	s.line += strings.Count(text, "\n")
	return text
}

// accept consumes text if it comes next, and reports whether it did.
func (s *scanner) accept(text string) bool {
	if !strings.HasPrefix(s.rest(), text) {
		return false
	}
	s.take(len(text))
	return true
}

func (s *scanner) takeWhile(belongs func(rune) bool) string {
	return s.take(len(s.rest()) - len(strings.TrimLeftFunc(s.rest(), belongs)))
}

func (s *scanner) emit(kind tokenKind, text string, value any) {
	s.tokens = append(s.tokens, token{kind, text, syntax.MakePosition(s.file, int32(s.line), 1), value})
}

func (s *scanner) fail(message, hint string) { panic(Problem{s.line, message, hint}) }

// logicalLine scans one line, along with the lines that brackets or a backslash join to it.
func (s *scanner) logicalLine() {
	margin := s.takeWhile(func(r rune) bool { return r == ' ' || r == '\t' })
	s.skipSpace()
	if s.rest() == "" || s.accept("\n") {
		return
	}
	s.indentTo(margin)
	for ; s.rest() != "" && s.rest()[0] != '\n'; s.skipSpace() {
		s.token()
	}
	s.emit(symbol, newline, nil)
}

// indentTo opens or closes blocks to match a line's leading white space.
func (s *scanner) indentTo(margin string) {
	depth := indentation{characters: len(margin)}
	for _, r := range margin {
		depth.columns++
		if r == '\t' {
			depth.columns = (depth.columns + 7) / 8 * 8
		}
	}
	innermost := func() indentation { return s.indents[len(s.indents)-1] }
	if depth.columns > innermost().columns && depth.characters > innermost().characters {
		s.indents = append(s.indents, depth)
		s.emit(symbol, indent, nil)
	}
	for depth.columns < innermost().columns {
		s.indents = s.indents[:len(s.indents)-1]
		s.emit(symbol, dedent, nil)
	}
	switch block := innermost(); {
	case depth == block:
	case depth.columns == block.columns || strings.Contains(margin, "\t") || block.columns != block.characters:
		s.fail("this line's indentation mixes tabs and spaces with that of the lines above", "Use only spaces.")
	default:
		s.fail(badIndent.Message, badIndent.Hint)
	}
}

var badIndent = Problem{
	Message: "this line's indentation fits no block above it",
	Hint:    "Line it up with the others of its block.",
}

// skipSpace skips blanks, comments, and line breaks that follow a backslash or are inside brackets.
func (s *scanner) skipSpace() {
	for {
		s.takeWhile(func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' && len(s.brackets) > 0 })
		if strings.HasPrefix(s.rest(), "#") {
			s.takeWhile(func(r rune) bool { return r != '\n' })
		} else if !s.accept("\\\n") {
			return
		}
	}
}

func (s *scanner) token() {
	first, _ := utf8.DecodeRuneInString(s.rest())
	switch {
	case first == '"' || first == '\'':
		s.stringLiteral("")
	case startsNumber(s.rest()):
		s.number()
	case first == '_' || unicode.IsLetter(first):
		s.word()
	case strings.ContainsRune("“”‘’", first):
		s.fail("these quotation marks come from a word processor", `Type plain ones: " or '.`)
	case first == '\u00a0':
		s.fail("this line has a non-breaking space, as copied text often does", "Type its spaces again.")
	default:
		i := slices.IndexFunc(operators, s.accept)
		if i < 0 {
			s.fail(fmt.Sprintf("%q has no meaning here", first), "")
		}
		if strings.ContainsRune("([{", first) {
			s.brackets = append(s.brackets, s.line)
		} else if strings.ContainsRune(")]}", first) {
			s.brackets = s.brackets[:max(0, len(s.brackets)-1)]
		}
		s.emit(symbol, operators[i], nil)
	}
}

// word scans a keyword, an identifier, or a string with a prefix such as f or rb.
func (s *scanner) word() {
	word := s.takeWhile(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	prefix := strings.ToLower(word)
	switch {
	case strings.IndexAny(s.rest(), `"'`) == 0 && slices.Contains(strings.Fields("r u b f rb br rf fr"), prefix):
		s.stringLiteral(prefix)
	case slices.Contains(keywords, word):
		s.emit(symbol, word, nil)
	default:
		s.emit(identifier, word, nil)
	}
}
