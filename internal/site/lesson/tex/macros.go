package tex

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// macros are a lesson's own commands. They are expanded here, since temml forgets them after
// each formula, and knows neither optional arguments nor \DeclareMathOperator.
type macros map[string]macro

type macro struct {
	arguments int
	// optional is the default of the first argument, if that may be left out.
	optional *string
	body     string
}

// definition binds a name to a macro or, with \let, to the current meaning of alias. A fallback does not replace an
// existing macro.
type definition struct {
	macro
	name, alias string
	isFallback  bool
}

var parameter = regexp.MustCompile(`##|#[1-9]`)

func macroOf(body string) macro {
	m := macro{body: body}
	for _, p := range parameter.FindAllString(body, -1) {
		number, _ := strconv.Atoi(p[1:])
		m.arguments = max(m.arguments, number)
	}
	return m
}

// commonMacros are commands of much-used LaTeX packages that temml lacks.
func commonMacros() macros {
	return macros{
		`\mbox`:       macroOf(`\text{#1}`),
		`\ensuremath`: macroOf(`{#1}`),
		`\xspace`:     {},
		`\mathbbm`:    macroOf(`\mathbb{#1}`),
		`\mathds`:     macroOf(`\mathbb{#1}`),
		`\qedhere`:    {},
	}
}

var (
	command        = regexp.MustCompile(`(?s)\\(?:[a-zA-Z]+|.)`)
	definitionHead = regexp.MustCompile(
		`^\\((?:new|renew|provide)command|DeclareMathOperator|DeclarePairedDelimiter|(?:global\\)?(?:[gex]?def|let))(\*?)\s*` +
			`(?:\{\s*(\\[a-zA-Z]+|\\.)\s*\}|(\\[a-zA-Z]+|\\.))\s*(?:\[(\d)\]\s*(\[[^]]*\])?|((?:#\d)+)|=)?\s*`,
	)
)

// cutDefinition reads the definition of a macro from the start of some TeX.
func cutDefinition(tex string) (d definition, rest string, found bool) {
	head := definitionHead.FindStringSubmatch(tex)
	if head == nil {
		return d, tex, false
	}
	kind, rest := head[1], tex[len(head[0]):]
	d.name, d.isFallback = head[3]+head[4], kind == "providecommand"
	if strings.HasSuffix(kind, "def") && !strings.HasPrefix(rest, "{") {
		return d, tex, false // its arguments have delimiters, which temml can read
	}
	d.arguments, _ = strconv.Atoi(cmp.Or(head[5], strconv.Itoa(len(head[7])/2)))
	if head[6] != "" {
		d.optional = new(head[6][1 : len(head[6])-1])
	}
	d.body, rest, found = cutArgument(rest)
	switch {
	case kind == "DeclareMathOperator":
		d.body = `\operatorname` + head[2] + "{" + d.body + "}"
	case kind == "DeclarePairedDelimiter":
		var closer string
		closer, rest, found = cutArgument(rest)
		d.macro = macroOf(`\left` + d.body + ` #1 \right` + closer)
	case strings.HasSuffix(kind, "let"):
		d.alias = d.body
	}
	return d, rest, found
}

var token = regexp.MustCompile(`(?s)^(?:\\[a-zA-Z]+|\\.|[^}])`)

// cutArgument reads a group in braces, or a single token.
func cutArgument(tex string) (argument, rest string, found bool) {
	tex = strings.TrimLeft(tex, " \t\n")
	if !strings.HasPrefix(tex, "{") {
		argument = token.FindString(tex)
		return argument, tex[len(argument):], argument != ""
	}
	for i, depth := 0, 0; i < min(len(tex), maxInlineBytes); i++ {
		switch tex[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			depth--
			if depth == 0 {
				return tex[1:i], tex[i+1:], true
			}
		}
	}
	return "", tex, false
}

func definitionsIn(tex string) (all []definition) {
	for at := command.FindStringIndex(tex); at != nil; at = command.FindStringIndex(tex) {
		d, rest, found := cutDefinition(tex[at[0]:])
		tex = tex[at[1]:]
		if found {
			all = append(all, d)
			tex = rest
		}
	}
	return all
}

// builtIn stands for the backslash of a command that must reach temml as it is.
const builtIn = "\x00"

func (m macros) define(d definition) {
	if _, known := m[d.name]; known && d.isFallback {
		return
	}
	if own, known := m[d.alias]; known {
		d.macro = own
	} else if d.alias != "" {
		d.body = strings.Replace(d.alias, `\`, builtIn, 1)
	}
	m[d.name] = d.macro
}

var (
	texComment    = regexp.MustCompile(`(\\.)|%.*`)
	endsInCommand = regexp.MustCompile(`[\\\x00][a-zA-Z]+$`)
)

// withoutTeXComments removes % comments, and keeps escapes such as \%.
func withoutTeXComments(tex string) string { return texComment.ReplaceAllString(tex, "$1") }

// expand records and removes the definitions in a formula, and expands the macros in it.
func (s *Scope) expand(tex string) (string, error) {
	if len(tex) > maxFormulaBytes {
		return "", errLong
	}
	var done strings.Builder
	for expansions := 0; ; {
		at := command.FindStringIndex(tex)
		if at == nil {
			appendTeX(&done, tex)
			return strings.ReplaceAll(done.String(), builtIn, `\`), nil
		}
		appendTeX(&done, tex[:at[0]])
		name, rest := tex[at[0]:at[1]], tex[at[1]:]
		if d, after, found := cutDefinition(tex[at[0]:]); found {
			s.macros.define(d)
			tex = after
			continue
		}
		own, known := s.macros[name]
		if !known {
			done.WriteString(name)
			tex = rest
			continue
		}
		if err := s.Grow(len(own.body)); err != nil {
			return "", err
		}
		var expanded strings.Builder
		rest, found := own.apply(rest, &expanded)
		if !found {
			return "", fmt.Errorf("%s lacks an argument", name)
		}
		if err := s.Grow(max(0, expanded.Len()-len(own.body))); err != nil {
			return "", err
		}
		expansions++
		if expansions > maxExpansions || done.Len()+expanded.Len()+len(rest) > maxFormulaBytes {
			//nolint:staticcheck // worded as temml does
			return "", errors.New("Too many expansions; does a macro use itself?")
		}
		appendTeX(&expanded, rest)
		tex = expanded.String()
	}
}

// apply reads the macro's arguments from the start of some TeX, and writes its body with them in place. It stops once
// that is too long for a formula.
func (m macro) apply(tex string, body *strings.Builder) (rest string, found bool) {
	arguments := map[string]string{"##": "#"}
	if m.arguments > 0 {
		tex = strings.TrimPrefix(tex, "*") // of a paired delimiter, which always stretches here
	}
	for i := 1; i <= m.arguments; i++ {
		var argument string
		found := true
		switch {
		case i > 1 || m.optional == nil:
			argument, tex, found = cutArgument(tex)
		case strings.HasPrefix(tex, "["):
			argument, tex, found = strings.Cut(tex[1:], "]")
		default:
			argument = *m.optional
		}
		if !found {
			return "", false
		}
		arguments[fmt.Sprint("#", i)] = argument
	}
	from := 0
	for _, at := range parameter.FindAllStringIndex(m.body, -1) {
		if body.Len() > maxFormulaBytes {
			break
		}
		appendTeX(body, m.body[from:at[0]])
		appendTeX(body, arguments[m.body[at[0]:at[1]]])
		from = at[1]
	}
	appendTeX(body, m.body[from:])
	return tex, true
}

// appendTeX adds TeX, with a space if a command's name would otherwise run into a letter.
func appendTeX(left *strings.Builder, right string) {
	if right != "" && right[0]|0x20 >= 'a' && right[0]|0x20 <= 'z' &&
		endsInCommand.MatchString(left.String()[max(0, left.Len()-40):]) {
		left.WriteByte(' ')
	}
	left.WriteString(right)
}
