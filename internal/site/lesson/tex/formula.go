package tex

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/util"
)

// Formula is one TeX formula of a lesson.
type Formula struct {
	// Written is the text between its delimiters. [Scope.Prepare] sets Expanded.
	Written, Expanded string
	IsDisplay         bool
	// Err says why it cannot be typeset.
	Err    error
	labels []Label
}

// Label names an equation, and Tag is the equation's number, as TeX.
type Label struct{ Name, Tag string }

var (
	environment = regexp.MustCompile(
		`^\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|aligned|gathered|split|d?cases|array|[pbBvV]?matrix|CD)\*?)\}`,
	)
	// Markdown also writes brackets as \[ and \(, so those around a citation or plain words are text.
	looksLikeTeX   = regexp.MustCompile(`[\\^_=<>+/|{(]|^\s.*\s$|\n$`)
	looksLikeWords = regexp.MustCompile(`^[^\\^_=]*\pL{2} \pL{3}[^\\^_=]*$`)
)

// ParseInline reads the formula that the text starts with, and returns its length in the text. f is nil if there is
// none.
func ParseInline(text string) (f *Formula, length int) {
	text = text[:min(len(text), maxInlineBytes)]
	if _, closer := Environment(text); closer != "" {
		if end := strings.Index(text, closer); end >= 0 {
			return &Formula{Written: text[:end+len(closer)], IsDisplay: true}, end + len(closer)
		}
	}
	if _, rest, found := cutDefinition(text); found {
		return &Formula{Written: text[:len(text)-len(rest)]}, len(text) - len(rest)
	}
	for _, fences := range [][2]string{{"$`", "`$"}, {`\(`, `\)`}, {`\[`, `\]`}, {`\\(`, `\\)`}, {`\\[`, `\\]`}} {
		rest, opens := strings.CutPrefix(text, fences[0])
		if !opens {
			continue
		}
		tex, _, closed := strings.Cut(rest, fences[1])
		isDisplay := strings.HasSuffix(fences[0], "[")
		if !closed || tex == "" || looksLikeWords.MatchString(tex) || isDisplay && !looksLikeTeX.MatchString(tex) {
			return nil, 0
		}
		return &Formula{Written: tex, IsDisplay: isDisplay}, len(tex) + 2*len(fences[0])
	}
	return parseDollars(text)
}

// parseDollars reads $…$ by Pandoc's rule, which leaves prices alone: no space just inside either
// sign, and no digit after the second. $$…$$ within a sentence is an inline formula too.
func parseDollars(text string) (f *Formula, length int) {
	fence := "$"
	if strings.HasPrefix(text, "$$") {
		fence = "$$"
	}
	rest, opens := strings.CutPrefix(text, fence)
	if !opens {
		return nil, 0
	}
	end := formulaEnd(rest)
	if end <= 0 {
		return nil, 0
	}
	tex := rest[:end]
	rest, closed := strings.CutPrefix(rest[end:], fence)
	// Jupyter allows the spaces, and no price is followed by a command.
	isSpaced := tex != strings.TrimSpace(tex) && (tex[0] != ' ' || !texCommand.MatchString(tex))
	if !closed || fence == "$" && (isSpaced || rest != "" && util.IsNumeric(rest[0])) {
		return nil, 0
	}
	return &Formula{Written: tex}, len(tex) + 2*len(fence)
}

var texCommand = regexp.MustCompile(`\\[a-zA-Z]{2}|[\w)}]\^[\w{]`)

// formulaEnd finds the next dollar sign that is not within \text{…}, or the code span that would hide it.
func formulaEnd(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			if group, isText := strings.CutPrefix(text[i:], `\text`); isText && strings.HasPrefix(group, "{") {
				if _, rest, closed := cutArgument(group); closed {
					i = len(text) - len(rest) - 2
				}
			}
			i++
		case '$', '`':
			return i
		}
	}
	return -1
}

// Environment returns the fences of the mathematical environment that some text starts with, if any.
func Environment(text string) (opener, closer string) {
	if name := environment.FindStringSubmatch(text); name != nil {
		return name[0], `\end{` + name[1] + "}"
	}
	return "", ""
}

// IsMathematics reports whether raw LaTeX starts with a mathematical environment or the definition of a macro.
func IsMathematics(text string) bool {
	return environment.MatchString(text) || definitionHead.MatchString(text)
}

// LooksLikeFormula reports whether the text between \[ and \] is a formula, and no citation.
func LooksLikeFormula(text string) bool { return looksLikeTeX.MatchString(text) }
