// This file recognises answers and marks them in the HTML, so that a site can be published without them.

package markdown

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// These marks enclose each answer in a page's HTML. An author cannot write them, because text is escaped.
const (
	answerStart = "<!--answer-->"
	answerEnd   = "<!--/answer-->"
)

// markAsAnswer marks a pair of tags, and all between them, as an answer.
func markAsAnswer(around tags) tags { return tags{answerStart + around.open, around.close + answerEnd} }

var answerMark = regexp.MustCompile(answerStart + "|" + answerEnd)

// AsAnswer marks the whole box as an answer.
func (b *Box) AsAnswer() *Box {
	b.tags, b.isAnswer = markAsAnswer(b.tags), true
	return b
}

// EndWithAnswer puts some HTML at the end of the box, marked as an answer.
func (b *Box) EndWithAnswer(html string) { b.close = answerStart + html + answerEnd + b.close }

// WithoutAnswers removes the answers from a lesson's HTML.
func WithoutAnswers(page string) string {
	var kept strings.Builder
	depth, from := 0, 0
	for _, at := range answerMark.FindAllStringIndex(page, -1) {
		if depth == 0 {
			kept.WriteString(page[from:at[0]])
		}
		from = at[1]
		if page[at[0]:at[1]] == answerStart {
			depth++
		} else {
			depth--
		}
	}
	return kept.String() + page[from:]
}

var (
	foldTitle = regexp.MustCompile(`(?s)<details class="(?:note|predict)"><summary>(.*?)</summary>`)
	anyTitle  = regexp.MustCompile(`(?s)<(?:h\d[^>]*|p class="title")>(.*?)</(?:h\d|p)>|<img [^>]*alt="([^"]*)"`)
	// leadIn matches the first words of a block, if they are stressed or end as a label does.
	leadIn = regexp.MustCompile(`<(?:p|li|td|th)(?: dir="\w+")?>(?:<(?:strong|em|b|i)>([^<]*)<|([^<:：.]{1,40})[:：.])`)
	// unreadMark matches a mark of an answer, or a ticked choice, that is shown as text or code.
	unreadMark = regexp.MustCompile(
		`(?i)(?:\[!|\\begin\{|\{\.|(?::::|!!!|\?\?\?) ?|(?:class|id)=(?:&quot;|&#34;|')?|&lt;)` +
			`(?:answers?|solutions?)\b(?:[]}]|&quot;|&#34;|&gt;)?|<li>(?:\s*<p>)?\[x\] [^<\n]*`,
	)
	anyTag = regexp.MustCompile(`<[^>]*>`)
)

// PossibleAnswers lists the parts of a page that are not marked as answers, but may hold one: each fold-out, and
// whatever calls itself an answer.
func PossibleAnswers(page string) (titles []string) {
	for _, match := range foldTitle.FindAllStringSubmatch(page, -1) {
		titles = append(titles, textOf(match[1]))
	}
	for _, match := range anyTitle.FindAllStringSubmatch(page, -1) {
		if title := textOf(match[1] + match[2]); NamesAnswer(title) {
			titles = append(titles, title)
		}
	}
	for _, match := range leadIn.FindAllStringSubmatch(page, -1) {
		if label := strings.TrimRight(textOf(match[1]+match[2]), ":：."); answerLabel.MatchString(label) {
			titles = append(titles, label)
		}
	}
	for _, mark := range unreadMark.FindAllString(page, -1) {
		titles = append(titles, textOf(mark))
	}
	return titles
}

const answerWords = `answers?|solutions?|spoilers?|(?:muster|auf)?l(?:ö|oe|o)sung(?:en|svorschlag)?|antwort(?:en)?|réponses?|corrigé|respuestas?|` +
	`soluci[oó]n|soluzione|risposta|resposta|solução|antwoord|oplossing|svar|lösning|løsning|odpowiedź|rozwiązanie|řešení|cevap|çözüm|` +
	`ответ|решение|відповідь|απάντηση|λύση|الحل|حل|الجواب|الإجابة|پاسخ|תשובה|פתרון|答案|解答|答え|정답`

var (
	answerWord  = regexp.MustCompile(`(?i)(^|\PL)(` + answerWords + `)(\PL|$)`)
	answerLabel = regexp.MustCompile(
		`(?i)^(show |model |sample |the )*(` + answerWords + `)( (to|of|for|zu|zur) \pL+)?( \d[\d.]*[a-z]?)?:?$`,
	)
	hintWord = regexp.MustCompile(
		`(?i)(^|\PL)(hints?|tipp?s?|hinweise?|indice|pista|proof|beweis|background)(\PL|$)`,
	)
)

// NamesAnswer reports whether a title announces an answer, and not a hint towards one.
func NamesAnswer(title string) bool {
	return answerWord.MatchString(title) && !hintWord.MatchString(title)
}

// enclosingAnswer is the outermost answer that holds a node, or nil.
func enclosingAnswer(node ast.Node) (answer *Box) {
	for ; node != nil; node = node.Parent() {
		if b, ok := node.(*Box); ok && b.isAnswer {
			answer = b
		}
	}
	return answer
}

// IsSpoiler reports whether a node lies in an answer, or in text that is shown only after the reader has answered.
func IsSpoiler(node ast.Node) bool {
	for ; node != nil; node = node.Parent() {
		if b, ok := node.(*Box); ok && (b.isAnswer || b.IsHeldBack) {
			return true
		}
	}
	return false
}
