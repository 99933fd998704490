// This file bounds the shapes of text on which goldmark's work grows with the square of their size, or from which a
// short file could make a huge page.

package markdown

import (
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 1e6

// limit is the most of something that a lesson may have. Its message has a %s for that number.
type limit struct {
	most    int
	message string
}

var (
	lineLimit  = limit{100_000, "a lesson may have at most %s lines; split the file"}
	depthLimit = limit{50, "call-outs, quotations and lists may be nested at most %s deep; " +
		"close each ::: or <details> above this line"}
	indentLimit    = limit{200, "a <details> may be indented by at most %s characters"}
	paragraphLimit = limit{5000, "a paragraph or table may have at most %s lines; split it with a blank line"}
	markLimit      = limit{5000, "a paragraph may have at most %s signs of markup, such as *, [, < or a lone $; " +
		"split it with a blank line, or make it a code block"}
	cellLimit        = limit{200_000, "the tables of a lesson may have at most %s cells; link to the data as a handout"}
	frontMatterLimit = limit{50_000, "front matter may have at most %s bytes; macros can go in macros.tex"}
	fieldLimit       = limit{2000, "front matter may have at most %s of the signs : ? , . and {; remove unused fields"}
	pageLimit        = limit{50e6, "the pictures and addresses of a lesson may take at most %s bytes, " +
		"counting each use; split the file"}
)

func (l limit) Error() string { return fmt.Sprintf(l.message, words.Count(l.most)) }

// excess is a limit that was passed at an offset in the source.
type excess struct {
	limit
	offset int
}

// enforce ends the parsing if count is above the limit. It panics, since goldmark's parsers have no other way to stop,
// and [Document.parse] recovers.
func (l limit) enforce(count, offset int) {
	if count > l.most {
		panic(excess{l, offset})
	}
}

// giveUp reports a passed limit as a mistake. Later findings are dropped, since they would only follow from it.
func (d *Document) giveUp(l limit) {
	d.Refuse(l)
	d.hasGivenUp = true
}

// HasGivenUp reports whether the text has passed a limit. The last finding then says which.
func (d *Document) HasGivenUp() bool { return d.hasGivenUp }

// Spend counts bytes that the page takes from elsewhere, such as a picture. It is false once there are too many.
func (d *Document) Spend(bytes int) bool {
	d.spentBytes += bytes
	if d.spentBytes > pageLimit.most {
		d.giveUp(pageLimit)
	}
	return !d.hasGivenUp
}

// depthGuard limits the nesting of the blocks that a parser opens.
type depthGuard struct{ parser.BlockParser }

func (g depthGuard) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	_, position := reader.Position()
	node, state := g.BlockParser.Open(parent, reader, pc)
	if node != nil {
		depth := 0
		for outer := parent; outer != nil; outer = outer.Parent() {
			if outer.Kind() != ast.KindList { // Its item counts.
				depth++
			}
		}
		depthLimit.enforce(depth, position.Start)
	}
	return node, state
}

// paragraphGuard limits the lines of a paragraph, before it may turn out to be a table or definitions of links.
type paragraphGuard struct{}

func (paragraphGuard) Transform(node *ast.Paragraph, _ text.Reader, _ parser.Context) {
	paragraphLimit.enforce(node.Lines().Len(), node.Pos())
}

// markGuard counts the signs in a paragraph at which a parser may search all the rest of it. It parses nothing.
type markGuard string

var marksKey = parser.NewContextKey()

func (g markGuard) Trigger() []byte { return []byte(g) }

func (markGuard) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	_, position := reader.Position()
	count := stateOf[int](pc, marksKey, parent)
	*count++
	markLimit.enforce(*count, position.Start)
	return nil
}

// stateOf returns what a parser remembers about the block that it is in. That starts at zero in each block.
func stateOf[State any](pc parser.Context, key parser.ContextKey, block ast.Node) *State {
	type entry struct {
		block ast.Node
		state State
	}
	kept, _ := pc.Get(key).(*entry)
	if kept == nil || kept.block != block {
		kept = &entry{block: block}
		pc.Set(key, kept)
	}
	return &kept.state
}

// maxNameBytes is how far a parser looks for the end of a label or a marker.
const maxNameBytes = 300

func withinName(line []byte) []byte { return line[:min(len(line), maxNameBytes)] }
