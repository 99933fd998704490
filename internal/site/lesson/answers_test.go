package lesson

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

var openText = regexp.MustCompile(`(?s)</summary>.*</details>`)

func TestEveryKindOfAnswerIsFoldedAndCanBeTakenOut(t *testing.T) {
	for body, left := range map[string]string{
		"> [!ANSWER] Secret":                                  "",
		"> [!ANSWER] Secret\n> and secret":                    "",
		"> [!ANSWER]\nSecret":                                 "",
		"> [!answer]- Secret":                                 "",
		"> [!Lösung]- Aufgabe 1\n> Secret":                    "",
		"> [!success]- Show the solution\n> Secret":           "",
		"> [!NOTE] Answer\n> Secret":                          "",
		"> [!question]- Why?\n> Secret":                       "Why?",
		"> [!ANSWER]\n> > [!ANSWER]\n> > Secret\n>\n> Secret": "",
		"> [!ANSWER]\n> A[^a]^[Secret] [x](?n=77)\n\n[^a]: Secret[^b]\n[^b]: Secret":                           "",
		"<details><summary><b>Answer</b></summary>Secret</details>":                                            "",
		"<details>\n  <summary>Why?</summary>\n\n  Secret\n\n</details>":                                       "Why?",
		"<details>\n    <summary>Solution</summary>\n    Secret\n</details>":                                   "",
		"    <details><summary>Answer</summary>Secret</details>":                                               "",
		"1. Q <details>Secret</details>\n2. R":                                                                 "Q R",
		"- Q\n\n  <details>\n  <summary>Antwort</summary>\n\n  Secret\n  </details>":                           "Q",
		"> Q\n> <details>\n> <summary>Answer</summary>\n> Secret\n> </details>":                                "Q",
		"| Q |\n|-|\n| <details><summary>A</summary>Secret^[Secret] [x](?n=77)</details> |":                    "Q",
		"> [!ANSWR] Secret\n> Secret":                                                                          "",
		"> [!ANSWER]\n> <h2 id=x>Secret</h2><p><b>Secret $\\lgo{Secret}$ ![Secret](https://example.org/a.png)": "",
		"::: {.solution}\nSecret\n:::":                                                                         "",
		"::: {#sol-ring}\nSecret\n:::":                                                                         "",
		"::: {.callout-tip collapse=\"true\"}\n## Solution\nSecret\n:::":                                       "",
		"??? success \"Solution\"\n    Secret\n\n    Secret":                                                   "",
	} {
		page, err := renderBody(t, body+"\n\nEnd.")
		if err != nil || !strings.Contains(page.HTML, "Secret") ||
			strings.Contains(openText.ReplaceAllString(page.HTML, ""), "Secret") {
			t.Errorf("%q is not folded: %s, %v", body, page.HTML, err)
		}
		bare := page.WithoutAnswers()
		got := textOf(strings.ReplaceAll(bare.HTML, "<", " <"))
		if got != strings.TrimSpace(left+" End.") || strings.Contains(bare.HTML, "details") || bare.Opening != "" ||
			bare.Summary != "End." {
			t.Errorf("%q leaves %+v", body, bare)
		}
	}
}

func TestWhatMayBeAnAnswerIsListed(t *testing.T) {
	page, err := renderBody(
		t,
		"<details><summary>Hint</summary>A</details>\n\n> [!ANSWER]\n> B\n\n## Solutions\n\n## Rings",
	)
	if got := page.WithoutAnswers().PossibleAnswers(); err != nil || !slices.Equal(got, []string{"Hint", "Solutions"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
