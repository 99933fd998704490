// This file scans and parses numbers, strings and f-strings.

package python

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.starlark.net/syntax"
)

const digits = `\d(?:_?\d)*`

var numberPattern = regexp.MustCompile(`^(?i:0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|` +
	`((?:` + digits + `\.(?:` + digits + `)?|\.?` + digits + `)(?:e[+-]?` + digits + `)?))`)

func startsNumber(text string) bool {
	text = strings.TrimPrefix(text, ".")
	return text != "" && '0' <= text[0] && text[0] <= '9'
}

func (s *scanner) number() {
	found := numberPattern.FindStringSubmatch(s.rest())
	text := s.take(len(found[0]))
	decimal := strings.ReplaceAll(found[1], "_", "")
	if len(text) > MaxDigits {
		s.fail("this number has too many digits", "")
	}
	if strings.ContainsAny(decimal, ".eE") {
		value, _ := strconv.ParseFloat(decimal, 64) // a float that is too large becomes infinity
		s.emit(literal, text, &syntax.Literal{Token: syntax.FLOAT, Value: value})
		return
	}
	if strings.HasPrefix(decimal, "0") && strings.Trim(decimal, "0") != "" {
		s.fail("a whole number cannot start with 0", "")
	}
	value, _ := new(big.Int).SetString(text, 0)
	number := &syntax.Literal{Token: syntax.INT, Value: value}
	if value.IsInt64() {
		number.Value = value.Int64()
	}
	s.emit(literal, text, number)
}

// The symbols around an f-string and around each {field} in it. Their text is how error messages name them.
const (
	formatOpen  = "an f-string"
	formatClose = "the end of the f-string"
	fieldOpen   = "a field"
	fieldClose  = "the end of the field"
)

// stringStyle holds a string's quotation marks and the meaning of its prefix.
type stringStyle struct {
	quote                       string
	isRaw, isBytes, isFormatted bool
}

// stringLiteral scans a string from its opening quotation mark. The prefix, in lower case, is already consumed.
func (s *scanner) stringLiteral(prefix string) {
	has := func(letter string) bool { return strings.Contains(prefix, letter) }
	q := stringStyle{s.rest()[:1], has("r"), has("b"), has("f")}
	if triple := strings.Repeat(q.quote, 3); strings.HasPrefix(s.rest(), triple) {
		q.quote = triple
	}
	s.take(len(q.quote))
	s.stringBody(q, q.quote)
}

// stringBody scans the inside of a string, or the format spec of a field, up to and including the closing text.
func (s *scanner) stringBody(q stringStyle, closing string) {
	var text []byte
	flush := func() {
		piece := &syntax.Literal{Token: syntax.STRING, Value: string(text)}
		text = nil
		if q.isBytes {
			piece.Token = syntax.BYTES
		}
		s.emit(literal, "a string", piece)
	}
	if q.isFormatted {
		s.emit(symbol, formatOpen, nil)
	}
	for line := s.line; !s.accept(closing); {
		switch rest := s.rest(); {
		case rest == "" || rest[0] == '\n' && len(q.quote) == 1:
			panic(Problem{Line: line, Message: "a string that opens here is never closed"})
		case rest[0] == '\\' && len(rest) > 1 && (!q.isFormatted || rest[1] != '{' && rest[1] != '}'):
			text = s.escape(text, q)
		case q.isFormatted && (s.accept("{{") || s.accept("}}")):
			text = append(text, rest[0])
		case q.isFormatted && rest[0] == '}':
			s.fail("this } closes no field of the f-string", "For the sign itself, write }}.")
		case q.isFormatted && s.accept("{"):
			flush()
			s.field(q)
		default:
			text = append(text, s.take(1)...)
		}
	}
	flush()
	if q.isFormatted {
		s.emit(symbol, formatClose, nil)
	}
}

// escape consumes a backslash sequence and appends its meaning to text.
func (s *scanner) escape(text []byte, q stringStyle) []byte {
	next := s.rest()[1]
	switch {
	case q.isRaw || !strings.ContainsRune("\n\\'\"abfnrtvxuU01234567", rune(next)):
		return append(text, s.take(2)...)
	case next == '\n' || next == '\'' || next == '"':
		return append(text, strings.Trim(s.take(2), "\\\n")...)
	}
	escape := s.rest()
	if octal := escape[1:min(4, len(escape))]; '0' <= next && next <= '7' {
		octal = s.take(1 + len(octal) - len(strings.TrimLeft(octal, "01234567")))[1:]
		escape = `\` + strings.Repeat("0", 3-len(octal)) + octal
	}
	value, isUnicode, tail, err := strconv.UnquoteChar(escape, 0)
	if err != nil {
		s.fail("this string has an escape that cannot be read", `For a backslash, write \\.`)
	}
	if next > '7' {
		s.take(len(escape) - len(tail))
	}
	if q.isBytes && !isUnicode {
		return append(text, byte(value))
	}
	return utf8.AppendRune(text, value)
}

// field scans an f-string's field, from after its { to its }. The fieldClose token carries the conversion: "r", "s"
// or "".
func (s *scanner) field(q stringStyle) {
	start, first := s.offset, len(s.tokens)
	s.brackets = append(s.brackets, s.line)
	if len(s.brackets) > maxNesting {
		s.fail(TooDeep.Message, TooDeep.Hint)
	}
	depth := len(s.brackets)
	s.emit(symbol, fieldOpen, nil)
	for s.skipSpace(); len(s.brackets) > depth || !endsField(s.rest()); s.skipSpace() {
		if s.rest() == "" || len(s.brackets) < depth {
			s.fail("a field of this f-string is never closed", "For the sign { itself, write {{.")
		}
		s.token()
	}
	s.brackets = s.brackets[:depth-1]
	conversion := ""
	isShown := s.accept("=")
	if isShown { // {x=} shows its own text too, which joins the piece before it
		s.takeWhile(func(r rune) bool { return r == ' ' })
		before := s.tokens[first-1].value.(*syntax.Literal)
		before.Value = before.Value.(string) + s.source[start:s.offset]
	}
	if s.accept("!r") || s.accept("!s") {
		conversion = s.source[s.offset-1 : s.offset]
	} else if isShown && !strings.HasPrefix(s.rest(), ":") {
		conversion = "r"
	}
	s.emit(symbol, fieldClose, conversion)
	if !s.accept(":") && !strings.HasPrefix(s.rest(), "}") {
		s.fail("a field of this f-string is never closed", "After its value may come =, !r, a : with a format, and }.")
	}
	s.brackets = append(s.brackets, s.line)
	s.stringBody(q, "}")
	s.brackets = s.brackets[:depth-1]
}

func endsField(rest string) bool {
	return strings.IndexAny(rest[:min(1, len(rest))], "}:!=") == 0 &&
		!strings.HasPrefix(rest, "!=") && !strings.HasPrefix(rest, "==")
}

// adjacentStrings parses one or more strings that stand side by side, and concatenates them.
func (p *parser) adjacentStrings() syntax.Expr {
	at := p.peek().at
	var pieces []syntax.Expr
	for p.peek().is(formatOpen) || isString(p.peek()) {
		pieces = append(pieces, p.stringPieces()...)
	}
	return concatenate(at, pieces)
}

func isString(t token) bool {
	piece, _ := t.value.(*syntax.Literal)
	return piece != nil && (piece.Token == syntax.STRING || piece.Token == syntax.BYTES)
}

// stringPieces parses one string. An f-string gives its literal parts alternating with its formatted fields.
func (p *parser) stringPieces() (pieces []syntax.Expr) {
	if !p.accept(formatOpen) {
		return []syntax.Expr{p.literal()}
	}
	for pieces = append(pieces, p.literal()); !p.accept(formatClose); pieces = append(pieces, p.literal()) {
		at := p.expect(fieldOpen)
		value := p.itemOrTuple(p.expression)
		conversion, _ := p.peek().value.(string)
		p.expect(fieldClose)
		pieces = append(pieces, call(at, Format, value, constant(at, conversion), concatenate(at, p.stringPieces())))
	}
	return pieces
}

func (p *parser) literal() syntax.Expr {
	t := p.next()
	value := t.value.(*syntax.Literal)
	value.TokenPos = t.at
	return value
}

func concatenate(at syntax.Position, pieces []syntax.Expr) syntax.Expr {
	if len(pieces) == 1 {
		return pieces[0]
	}
	return call(at, Join, list(at, pieces...))
}
