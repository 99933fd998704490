package lesson

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// Mistakes is the error that lists all that keeps a folder from being published, each as label/file.md:LINE: cause.
type Mistakes []string

func (m Mistakes) Error() string { return strings.Join(m, "\n") }

type finding struct {
	markdown.Finding
	file string
}

func (f *folderReader) collect(d *document) {
	for _, found := range d.Findings {
		f.findings = append(f.findings, finding{found, d.name})
	}
}

// note adds a finding about a whole file.
func (f *folderReader) note(severity markdown.Severity, kind, name, text string) {
	f.findings = append(f.findings, finding{markdown.Finding{Severity: severity, Kind: kind, Text: text}, name})
}

func (f *folderReader) skip(name, reason string) {
	f.note(markdown.Remark, "skipped files", name, "skipped: "+reason)
}

// maxNoticesPerKind is how many notices of one kind are listed before the rest are counted.
const maxNoticesPerKind = 10

// report sorts and formats the findings. Notices of one kind beyond maxNoticesPerKind are only counted.
func (f *folderReader) report(label string) (notices []string, mistakes Mistakes) {
	order := naturalOrder()
	slices.SortStableFunc(f.findings, func(a, b finding) int { return cmp.Or(order(a.file, b.file), a.Line-b.Line) })
	counts, files := map[string]int{}, map[string][]string{}
	for _, found := range slices.Compact(f.findings) {
		if found.Severity == markdown.Mistake || found.Severity == markdown.Warning && f.IsStrict {
			mistakes = append(mistakes, found.in(label))
			continue
		}
		counts[found.Kind]++
		if counts[found.Kind] <= maxNoticesPerKind {
			notices = append(notices, found.in(label))
		} else {
			files[found.Kind] = append(files[found.Kind], found.file)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(files)) {
		more := words.Count(len(files[kind]))
		places := words.Counted(len(slices.Compact(files[kind])), "file")
		notices = append(notices, fmt.Sprintf("%s: and %s more on %s, in %s", label, more, kind, places))
	}
	return notices, mistakes
}

func (f finding) in(label string) string {
	place := label
	if f.file != "" {
		place += "/" + f.file
	}
	if f.Line > 0 {
		place += fmt.Sprint(":", f.Line)
	}
	return strings.ReplaceAll(place+": "+f.Text, "\n", `\n`)
}
