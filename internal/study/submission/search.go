package submission

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/internal/study/scriptlink"
)

// This file searches the files of one submission for scripts: in source files, notebooks, reports and links.

// rank says how likely a text is to be the script that the student means. The lowest rank wins.
type rank int

const (
	inFile rank = iota
	inLink
	// inProse is code in a report, or a link in a README, which may well be the lecturer's.
	inProse
)

// candidate is a text that defines step, or a link's script.
type candidate struct {
	file
	source string
	rank   rank
	// remark says how the source was taken from the file.
	remark string
}

// search is the state of a search through one submission.
type search struct {
	budget byteBudget
	found  []candidate
	// withoutStep are the script files that do not seem to define step.
	withoutStep []candidate
	// seen names every file, and problems describes each file that could not be read.
	seen, problems []string
}

func (sub Submission) search() *search {
	s := &search{budget: mostBytes}
	s.visit(sub.files, 0)
	return s
}

// visit searches the files. Scripts go first, so that they are found before large data files use up a limit.
func (s *search) visit(files []file, nesting int) {
	scripts := slices.DeleteFunc(slices.Clone(files), func(f file) bool { return !f.isScript() })
	for _, f := range append(scripts, slices.DeleteFunc(slices.Clone(files), file.isScript)...) {
		if f.isFolder {
			continue
		}
		if s.budget < 0 || len(s.seen) > mostFiles {
			return
		}
		s.seen = append(s.seen, f.String())
		var err error
		switch {
		case len(s.seen) > mostFiles:
			err = fmt.Errorf("the hand-in has more files than the limit of %s", words.Count(mostFiles))
		case f.isZip():
			err = s.visitZip(f, nesting+1)
		default:
			err = s.visitFile(f)
		}
		if err != nil {
			s.problems = append(s.problems, fmt.Sprintf("%s: %v", f, err))
		}
	}
}

func (s *search) visitZip(archive file, nesting int) error {
	if nesting > mostNesting {
		return fmt.Errorf("zips are nested deeper than the limit of %d", mostNesting)
	}
	entries, err := s.budget.unzip(archive.entry)
	files := make([]file, len(entries))
	for i, e := range entries {
		files[i] = file{e, archive.isLate, archive.upload}
	}
	s.visit(files, nesting)
	return err
}

var definesStep = regexp.MustCompile(`(?m)^def[ \t]+step[ \t]*\(`)

// visitFile searches one file, in the way that its extension calls for.
func (s *search) visitFile(f file) error {
	var read func(file, []byte) error
	switch f.extension() {
	case ".py", ".star":
		read = s.readScript
	case ".ipynb":
		read = s.readNotebook
	case "", ".txt", ".md", ".html", ".htm", ".url", ".webloc":
		read = s.readProse
	case ".7z", ".rar", ".tar", ".gz", ".tgz", ".xz", ".bz2":
		return errors.New("of archives, only zips are opened")
	default:
		return nil
	}
	data, err := s.budget.read(f.entry, mostTextBytes)
	if err != nil {
		return err
	}
	return read(f, data)
}

func (s *search) readScript(f file, data []byte) error {
	source, err := grade.ReadScript(bytes.NewReader(data))
	if err != nil {
		return err
	}
	if definesStep.MatchString(source) {
		s.found = append(s.found, candidate{file: f, source: source})
	} else if has, err := s.readLinks(f, source); has || err != nil {
		return err
	} else {
		s.withoutStep = append(s.withoutStep, candidate{file: f, source: source})
	}
	return nil
}

func (s *search) readNotebook(f file, data []byte) error {
	book, err := parseNotebook(data)
	if err != nil {
		return err
	}
	if source, remark := book.script(); source != "" {
		s.found = append(s.found, candidate{f, source, inFile, remark})
		return nil
	}
	_, err = s.readLinks(f, book.text())
	return err
}

func (s *search) readProse(f file, data []byte) error {
	// A file that Decode refuses may be text with a stray byte, so it is still searched for links.
	text, _, err := textfile.Decode(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		text = data
	}
	prose, code := string(text), ""
	if strings.HasPrefix(f.extension(), ".htm") {
		prose, code = fromHTML(bytes.NewReader(text))
	} else if f.extension() != ".md" && err == nil {
		code = prose
	}
	if source, err := grade.ReadScript(strings.NewReader(code)); err == nil && definesStep.MatchString(source) {
		s.found = append(s.found, candidate{file: f, source: source, rank: inProse})
	}
	_, err = s.readLinks(f, prose)
	return err
}

// readLinks adds the script of each link in a text, and reports whether there was one. A damaged link is no
// error beside a whole one, since editors shorten the text that they show for a link.
func (s *search) readLinks(f file, text string) (has bool, err error) {
	scripts, err := scriptlink.Find(html.UnescapeString(text))
	rank := inLink
	if f.isReadme() {
		rank = inProse
	}
	for _, source := range scripts {
		s.found = append(s.found, candidate{file: f, source: source, rank: rank})
	}
	if scripts != nil {
		return true, nil
	}
	return false, err
}

// fromHTML returns as prose a page's text followed by the addresses that it links to, and as code the last
// <pre> that defines step.
func fromHTML(page io.Reader) (prose, code string) {
	var text, addresses strings.Builder
	tokens, blockStart := html.NewTokenizer(page), 0
	for tokens.Next() != html.ErrorToken {
		switch token := tokens.Token(); {
		case token.Type == html.TextToken:
			text.WriteString(strings.ReplaceAll(token.Data, "\u00a0", " "))
		case token.Data == "pre" && token.Type == html.StartTagToken:
			blockStart = text.Len()
		case token.Data == "pre":
			if block := text.String()[blockStart:]; definesStep.MatchString(block) {
				code = block
			}
			text.WriteByte('\n')
			blockStart = text.Len()
		case !slices.Contains([]string{"span", "wbr", "code", "b", "i", "em", "strong"}, token.Data):
			text.WriteByte('\n')
			for _, attribute := range token.Attr {
				if slices.Contains([]string{"href", "src", "content"}, attribute.Key) {
					addresses.WriteString(`"` + attribute.Val + `"`)
				}
			}
		}
	}
	return text.String() + addresses.String(), code
}
