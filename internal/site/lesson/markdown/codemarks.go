// This file reads the marks of code blocks, as in ```python answer. A page uses only the language.

package markdown

import (
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

var (
	markWord = regexp.MustCompile(`\pL+`)
	// languageAlone matches python, c++ and Pandoc's {.python}. Other braces ask for the block to be run or included.
	languageAlone = regexp.MustCompile(`^([^\s{},:=]+|\{ ?\.[^\s{}]+ ?\})$`)
	diagramMarks  = strings.Fields("mermaid dot graphviz plantuml tikz d2 vega vega-lite dataview")
	answerMarks   = []string{"answer", "answers", "solution", "solutions"}
)

// readCodeMarks names each mark that the page does not act on. The blocks of a challenge must be taken out already.
func (d *Document) readCodeMarks() {
	for _, code := range FindAll[*ast.FencedCodeBlock](d.Root) {
		if code.Info == nil {
			continue
		}
		mark := words.OneLine(string(code.Info.Value(d.source)))
		inLowerCase, block := strings.ToLower(mark), "the block marked "+words.Quote(mark)
		parts := markWord.FindAllString(inLowerCase, -1)
		d.At(code)
		switch {
		case answerWord.MatchString(mark) || hasWordLike(parts, answerMarks...):
			if enclosingAnswer(code) == nil {
				d.Remark("answers", "%s is shown openly, except with --no-answers; "+
					"put it in a > [!ANSWER] to fold it, or mark it python solution to leave it out", block)
				Replace(code, newBox(tags{}).AsAnswer(), code)
			}
		case hasWordLike(parts, "challenge", "start", "starter"):
			d.Remark("challenges", "%s is shown as ordinary code; "+
				"a challenge needs a block marked just challenge, and may then have one marked python start", block)
		case slices.Contains(diagramMarks, strings.Trim(inLowerCase, "{.}")):
			d.Remark("code blocks", "%s is shown as code, and not drawn; save the drawing as a picture", block)
		case strings.HasPrefix(mark, "{") && !strings.Contains(mark, "."):
			d.Remark("code blocks", "%s is shown as code, and not run or included", block)
		case !languageAlone.MatchString(mark):
			d.Remark("code blocks", "%s is shown as ordinary code; all but its language is ignored", block)
		}
	}
}

func hasWordLike(written []string, known ...string) bool {
	return slices.ContainsFunc(written, func(word string) bool { return intended(word, known) != "" })
}

// intended returns the known word that was written or misspelt, if there is one. It must start with the same letter.
func intended(written string, known []string) string {
	for _, word := range known {
		slips := 1
		if len(word) > len("start") {
			slips = 2
		}
		if !strings.HasPrefix(written, word[:1]) || len(written) > len(word)+slips {
			continue
		}
		distance := levenshtein.ComputeDistance(written, word)
		isSwap := distance == 2 && slices.Equal(sortedLetters(written), sortedLetters(word))
		if distance <= slips || isSwap {
			return word
		}
	}
	return ""
}

func sortedLetters(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
