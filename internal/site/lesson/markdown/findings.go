package markdown

import (
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
)

// Severity says how much a finding matters.
type Severity int

const (
	// Remark is about something that the author may well intend.
	Remark Severity = iota
	// Warning is about something that cannot be shown as it is written.
	Warning
	// Mistake is an error in Gossip Lab's own syntax. It stops the build.
	Mistake
)

// Finding is something to tell an author. Its line is 0 if it is about a whole file.
type Finding struct {
	Severity Severity
	// Kind is a plural, such as "links", by which findings are summed up.
	Kind string
	Line int
	Text string
}

// At sets the position of the findings that follow to that of the node.
func (d *Document) At(node ast.Node) { d.offset = node.Pos() }

// Refuse reports err as a mistake, unless it is nil.
func (d *Document) Refuse(err error) {
	if err != nil {
		d.report(Mistake, "", err.Error())
	}
}

// Warn reports something that cannot be shown as it is written.
func (d *Document) Warn(kind, format string, args ...any) {
	d.report(Warning, kind, fmt.Sprintf(format, args...))
}

// Remark reports something that the author may well intend.
func (d *Document) Remark(kind, format string, args ...any) {
	d.report(Remark, kind, fmt.Sprintf(format, args...))
}

func (d *Document) report(severity Severity, kind, text string) {
	if !d.hasGivenUp {
		d.Findings = append(d.Findings, Finding{severity, kind, d.line(), text})
	}
}

var warningsKey = parser.NewContextKey()

// parserWarning is a finding of a goldmark parser. It is kept in the parser's context and not reported at once,
// since a text is parsed more than once.
type parserWarning struct {
	offset     int
	severity   Severity
	kind, text string
}

func addWarning(pc parser.Context, warning parserWarning) {
	warnings, _ := pc.Get(warningsKey).([]parserWarning)
	pc.Set(warningsKey, append(warnings, warning))
}
