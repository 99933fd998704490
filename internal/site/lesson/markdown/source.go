package markdown

import (
	"bytes"
	"io"
	"slices"
	"sort"
	"unicode"

	"github.com/yuin/goldmark"
	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// Read decodes a file, and takes out its front matter and comments. Macros go into texScope. syntax comes from [New].
func Read(file io.Reader, syntax goldmark.Markdown, texScope *tex.Scope) (*Document, error) {
	source, form, err := textfile.Decode(file, MaxBytes)
	if err != nil {
		return nil, err
	}
	d := &Document{markdown: syntax, texScope: texScope, labels: map[string]target{}, Anchors: Anchors{}}
	d.setSource(append(norm.NFC.Bytes(bytes.TrimRight(source, "\n")), '\n'))
	for line := range d.lineStarts {
		d.lines = append(d.lines, line+1)
	}
	if form.Encoding == textfile.Windows1252 { // a code page is only a guess
		d.offset = bytes.IndexFunc(d.source, func(r rune) bool { return r > unicode.MaxASCII })
		d.Warn("encodings", "this line has a character in an old code page, read as Western European; save as UTF-8")
	}
	d.readFrontMatter()
	d.removeComments()
	return d, nil
}

// IsEmpty reports whether there is nothing but white space and comments.
func (d *Document) IsEmpty() bool { return len(bytes.TrimSpace(d.source)) == 0 }

var newline = []byte("\n")

// line is the number, in the file as it was saved, of the line being worked on.
func (d *Document) line() int { return d.lines[d.lineAt(max(0, d.offset))] }

// lineAt returns the index of the source's line that holds an offset.
func (d *Document) lineAt(offset int) int { return sort.SearchInts(d.lineStarts, offset+1) - 1 }

func (d *Document) setSource(source []byte) {
	d.source, d.lineStarts = source, []int{0}
	for i, c := range source {
		if c == '\n' {
			d.lineStarts = append(d.lineStarts, i+1)
		}
	}
}

// span is a range of bytes in the source.
type span struct{ start, stop int }

// edit replaces a span with a text.
type edit struct {
	span
	text string
}

// rewrite applies edits, which must be in order and not overlap, and keeps track of the file's line numbers.
func (d *Document) rewrite(edits ...edit) {
	var source []byte
	lines, line, done := []int{d.lines[0]}, 0, 0
	for _, e := range append(edits, edit{span: span{len(d.source), len(d.source)}}) {
		kept := bytes.Count(d.source[done:e.start], newline)
		lines = append(lines, d.lines[line+1:line+1+kept]...)
		line += kept + bytes.Count(d.source[e.start:e.stop], newline)
		lines = append(lines, slices.Repeat(d.lines[line:line+1], bytes.Count([]byte(e.text), newline))...)
		source = append(append(source, d.source[done:e.start]...), e.text...)
		if len(source) == 0 || source[len(source)-1] == '\n' {
			lines[len(lines)-1] = d.lines[line]
		}
		done = e.stop
	}
	d.setSource(source)
	d.lines, d.offset = lines, 0
}

// lineBefore returns the text between the start of the line and the offset.
func (d *Document) lineBefore(offset int) []byte {
	return d.source[d.lineStarts[d.lineAt(offset)]:offset]
}
