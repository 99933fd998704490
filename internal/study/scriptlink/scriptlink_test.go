package scriptlink

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const script = "# Zoë\ndef step(me):\n    return exchange(me.random_neighbour())\n"

func TestReplayWritesThePagesFormat(t *testing.T) {
	got := Replay("https://example.edu/", "algorithm=script&script=s12&seed=4", "hi", []byte{1, 2, 3})
	if want := "https://example.edu/?v=1&algorithm=script&seed=4&screen=write#graph=AQID&script=AQACaGk"; got != want {
		t.Errorf("got %s", got)
	}
	if got := Replay("", "", "hi", make([]byte, MaxGraphBytes+1)); strings.Contains(got, "graph=") {
		t.Error("a large graph is in the link")
	}
}

func TestALinkIsFoundAsPeopleSendIt(t *testing.T) {
	link := Replay("https://example.edu/", "n=9", script, nil)
	texts := []string{
		"Here: " + link + ". Thanks", "(" + link + ")", "_" + link + "_", link + "&utm=1", link + "\nBye",
		"https://scanner.example/?url=" + url.QueryEscape(link) + "&data=1",
		"?script=s0123456789ab " + link,
	}
	for width := range 60 {
		line := regexp.MustCompile(strings.Repeat(".", width+1))
		texts = append(texts, line.ReplaceAllString(link, "$0\r\n> ")+" Bye", line.ReplaceAllString(link, "$0\u200b"))
	}
	for _, text := range texts {
		if got, err := Find(text); err != nil || !slices.Equal(got, []string{script}) {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestALinkThatIsCutShortDoesNotTakeInTheWordsAfterIt(t *testing.T) {
	link := Replay("", "n=9", script, nil)
	for lost := 4; lost < 70; lost++ {
		text := link[:len(link)-lost] + "\nKind regards and many thanks for the course from all of us in the second row"
		if got, err := Find(text); got != nil || err == nil {
			t.Errorf("without %d letters: got %q", lost, got)
		}
	}
}
