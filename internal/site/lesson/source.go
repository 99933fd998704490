package lesson

import (
	"bytes"
	"errors"
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
)

const mostTextBytes = 1e6

// read sets the document's source to the text of its file.
func (d *document) read() error {
	file, err := d.files.Open(d.name)
	if err != nil {
		return withoutPath(err)
	}
	defer file.Close()
	source, form, err := textfile.Decode(file, mostTextBytes)
	if err != nil {
		return err
	}
	d.source = append(norm.NFC.Bytes(bytes.TrimRight(source, "\n")), '\n')
	for line := range bytes.Count(d.source, newline) + 1 {
		d.lines = append(d.lines, line+1)
	}
	// A code page is only a guess, and a wrong one would publish garbled words.
	if form.Encoding == textfile.Windows1252 {
		d.offset = bytes.IndexFunc(d.source, func(r rune) bool { return r > unicode.MaxASCII })
		return errors.New("this line has a character in an old code page; save the file as UTF-8")
	}
	return nil
}

var newline = []byte("\n")

// line is the number, in the file as it was saved, of the line being worked on.
func (d *document) line() int {
	if d.lines == nil {
		return 1
	}
	return d.lines[bytes.Count(d.source[:max(0, d.offset)], newline)]
}

// span is a stretch of the source.
type span struct{ start, stop int }

type edit struct {
	span
	text string
}

// rewrite makes edits, which are in order and apart, and keeps track of the file's line numbers.
func (d *document) rewrite(edits ...edit) {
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
	d.source, d.lines, d.offset = source, lines, 0
}

// lineBefore is what stands before a place on its line.
func (d *document) lineBefore(offset int) []byte {
	return d.source[bytes.LastIndexByte(d.source[:offset], '\n')+1 : offset]
}
