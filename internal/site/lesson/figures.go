package lesson

import (
	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// checkFigure names a figure that its scene never shows. It must see each simulator link before that sets d.opening.
func (d *document) checkFigure(link ast.Node, isFigure, canOpen bool) {
	var reason string
	switch rest := heldBackAround(link); {
	case !canOpen:
		reason = "it leads to a lesson or a screen; write it as a link, without the !"
	case rest != nil && d.hasRun[rest]:
		reason = "an earlier figure or simulator link takes over when this question is answered"
	case rest != nil:
		d.hasRun[rest] = true
	case markdown.IsSpoiler(link):
		reason = "it is in an answer; put it in the question's box, below the choices or the {{ask …}}"
	case d.opening != "":
		reason = "an earlier figure or simulator link is the scene's figure; start another scene with ##"
	}
	if isFigure && reason != "" {
		d.Remark("figures", "this figure is not shown in its scene, since %s", reason)
	}
}

// reportFiguresBesideEditor names each figure in the scene of a challenge, whose runs take its place.
func (d *document) reportFiguresBesideEditor(scene ast.Node) {
	for _, link := range markdown.FindAll[*ast.Link](scene) {
		if class, _ := link.AttributeString("class"); class == "sim figure" && !markdown.IsSpoiler(link) {
			d.At(link)
			d.Remark("figures", "this figure is not shown in its scene, which shows the challenge's runs")
		}
	}
}

// heldBackAround returns the rest of a question, which waits for the reader's answer, if the node lies in one.
func heldBackAround(node ast.Node) ast.Node {
	for ; node != nil; node = node.Parent() {
		if b, ok := node.(*markdown.Box); ok && b.IsHeldBack {
			return b
		}
	}
	return nil
}
