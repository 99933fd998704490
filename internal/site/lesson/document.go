package lesson

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"

	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
)

// document is one file on its way to HTML.
type document struct {
	*Renderer
	files   fs.FS
	lessons []string
	source  []byte
	// offset is the place being worked on, and so that of any error.
	offset int
	// linked holds the parameters of the latest link that set up the simulator.
	linked map[string]string
	// opening is the query of the first link that does nothing else.
	opening string
}

func (d *document) line() int {
	return 1 + bytes.Count(d.source[:max(0, d.offset)], []byte("\n"))
}

func (d *document) render(name string) (Page, error) {
	if err := d.read(name); err != nil {
		return Page{}, err
	}
	root := d.markdown.Parser().Parse(text.NewReader(d.source))
	title, ok := root.FirstChild().(*ast.Heading)
	if !ok || title.Level != 1 || !title.HasChildren() {
		return Page{}, errors.New(`a lesson starts with its title: #, an ordinary space and the words, as in "# Random walks"`)
	}
	if err := d.resolve(root); err != nil {
		return Page{}, err
	}
	root.RemoveChild(root, title)

	var html strings.Builder
	err := d.markdown.Renderer().Render(&html, d.source, root)
	return Page{Title: d.plainText(title), Summary: d.summary(root), Opening: d.opening, HTML: html.String()}, err
}

// resolve checks and rewrites a node after its children, in reading order.
func (d *document) resolve(node ast.Node) error {
	for _, child := range children(node) {
		if err := d.resolve(child); err != nil {
			return err
		}
	}
	d.offset = node.Pos()
	switch node := node.(type) {
	case *snippet:
		return node.resolve(d, node)
	case *display:
		return d.resolveDisplay(node)
	case *ast.Link:
		return d.resolveLink(node)
	case *ast.AutoLink:
		return d.resolveAutoLink(node)
	case *ast.Image:
		return d.resolveImage(node)
	case *ast.Heading:
		// The page shows the title as h2.
		node.Level = min(max(node.Level+1, 3), 6)
	case *ast.Blockquote:
		resolveCallout(node)
	case *tables.Table:
		enclose(node, scrolling, node)
	case *ast.Paragraph:
		// Claims and call-out markers leave nothing behind.
		if d.isBlank(node) {
			node.Parent().RemoveChild(node.Parent(), node)
		}
	}
	return nil
}

func (d *document) isBlank(paragraph ast.Node) bool {
	for _, child := range children(paragraph) {
		switch child := child.(type) {
		case *snippet:
			if child.html != "" {
				return false
			}
		case *ast.Text:
			if len(bytes.TrimSpace(child.Value(d.source))) > 0 {
				return false
			}
		default:
			return false
		}
	}
	return true
}
