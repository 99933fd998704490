package lesson

import (
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"path"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// maxImageBytes keeps a page that holds every lesson quick to load.
const maxImageBytes = 500_000

// resolveImage embeds an image as a data URI, because the page fetches nothing. An image that cannot be embedded is
// replaced by its description.
func (d *document) resolveImage(image *ast.Image) {
	if !d.Spend(len(image.Destination)) {
		markdown.Unwrap(image)
		return
	}
	address, description := markdown.Unescape(image.Destination), d.PlainText(image)
	if query, isFigure := strings.CutPrefix(address, "?"); isFigure && !markdown.IsFromTag(image) {
		d.Refuse(d.resolveFigure(image, query))
		return
	}
	uri, err := d.dataURI(address)
	if err == nil {
		d.Spend(len(uri))
		tag := fmt.Sprintf(`<img src="%s" alt="%s">`, uri, html.EscapeString(description))
		markdown.Replace(image, &markdown.Snippet{HTML: tag})
		return
	}
	d.Warn("images", "image %s: %v", words.Quote(address), err)
	if strings.HasPrefix(address, "//") {
		address = "https:" + address
	}
	if description == "" {
		image.AppendChild(image, markdown.Text(strings.Trim(words.Quote(address), `"`)))
	}
	link := ast.NewLink()
	link.Destination = []byte(address)
	if markExternal(link, address) == nil && !isInLink(image) {
		markdown.Replace(image, link, markdown.Children(image)...)
	} else {
		markdown.Unwrap(image)
	}
}

func isInLink(node ast.Node) bool {
	return node != nil && (node.Kind() == ast.KindLink || isInLink(node.Parent()))
}

func (d *document) dataURI(address string) (string, error) {
	if externalAddress.MatchString(address) {
		return "", errors.New(
			"the page fetches nothing from elsewhere; to show the picture, save it in the lessons folder",
		)
	}
	file, _, _ := strings.Cut(address, "#")
	file, _, _ = strings.Cut(file, "?")
	name, picture, err := d.readFile(d.pathOf(unescapePath(file)), maxImageBytes)
	if err != nil {
		return "", err
	}
	mediaType, known := markdown.ImageTypes[strings.ToLower(path.Ext(name))]
	if !known {
		return "", errors.New("use a PNG, JPEG, GIF, WebP or SVG file")
	}
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(picture), nil
}
