// This file parses two kinds of link that CommonMark lacks: Obsidian's [[wiki links]], and addresses with spaces.

package markdown

import (
	"bytes"
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// wikiLink is Obsidian's [[note#heading|words]] or ![[picture.png]]. Its children are the words.
type wikiLink struct {
	Snippet
	name, heading string
	embeds        bool
}

var wikiLinkForm = regexp.MustCompile(`^(!?)\[\[([^][|#\n]*?)(#[^][|\n]*?)?(?:\\?\|([^][\n]*))?\]\]`)

type wikiLinkParser struct{}

func (wikiLinkParser) Trigger() []byte { return []byte("[!") }

func (wikiLinkParser) Parse(_ ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	line, segment := reader.PeekLine()
	match := wikiLinkForm.FindSubmatch(line)
	if match == nil || len(match[2])+len(match[3]) == 0 || bytes.HasPrefix(line[len(match[0]):], []byte("(")) {
		return nil
	}
	link := &wikiLink{name: string(match[2]), heading: string(match[3]), embeds: len(match[1]) > 0}
	link.source = string(match[0])
	// Without words of its own, it shows the name or else the heading.
	end, shown := len(match[0])-len("]]"), len(match[4])
	if shown == 0 && link.name != "" && link.heading == "" && !link.embeds && line[end-1] != '|' {
		shown = len(link.name) // which may be no name at all, as in [[1, $n$]]
	}
	reader.Advance(end - shown)
	return openBracket(link, span{segment.Start + end, segment.Start + len(match[0])}, pc)
}

// ImageTypes has the media type of each kind of picture, by its file's ending.
var ImageTypes = map[string]string{
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg",
	".gif": "image/gif", ".webp": "image/webp", ".svg": "image/svg+xml",
}

// placeWikiLinks turns wiki links into ordinary links and images. One that names no file is shown as text.
func (d *Document) placeWikiLinks(find func(name string) string) {
	for _, wiki := range FindAll[*wikiLink](d.Root) {
		file := find(wiki.name)
		link := linkTo(strings.ReplaceAll(file, "%", "%25") + wiki.heading)
		words := Children(wiki)
		d.At(wiki)
		isPicture := ImageTypes[strings.ToLower(path.Ext(file))] != ""
		if wiki.embeds && file != "" && !isPicture {
			d.Remark("links", "%s is shown as a link, since only a picture can be embedded", wiki.source)
		}
		switch {
		case file == "" && wiki.name != "":
			d.Warn("links", "%s names no file in the folder, so it is shown as text", wiki.source)
			opening := strings.TrimSuffix(wiki.source, "]]")
			if words != nil {
				opening = opening[:max(len("[["), strings.IndexByte(opening, '|')+1)]
			}
			Replace(wiki, newElement(tags{}),
				slices.Concat([]ast.Node{Text(opening)}, words, []ast.Node{Text("]]")})...)
		case wiki.embeds && isPicture:
			label := strings.Trim(d.PlainText(wiki), "0123456789x") // a number after the bar is a width
			if size := d.PlainText(wiki); label == "" && size != "" {
				d.Remark("attributes", "the size %s of the picture is ignored", size)
			}
			stem := strings.TrimSuffix(path.Base(wiki.name), path.Ext(wiki.name))
			Replace(wiki, ast.NewImage(link), Text(cmp.Or(label, stem)))
		case words == nil:
			Replace(wiki, link, Text(cmp.Or(wiki.name, strings.TrimPrefix(wiki.heading, "#"))))
		default:
			Replace(wiki, link, words...)
		}
	}
}

// reportRepeatedDefinitions names each [label]: address that an earlier one overrides.
func (d *Document) reportRepeatedDefinitions() {
	addresses := map[string][]byte{}
	for _, definition := range FindAll[*ast.LinkReferenceDefinition](d.Root) {
		label, address := util.ToLinkReference(definition.Label), definition.Destination
		if first, isDefined := addresses[label]; !isDefined {
			addresses[label] = address
		} else if !bytes.Equal(first, address) {
			d.offset = definition.Lines().At(0).Start
			d.Remark("links", "[%s] has an address already, so this one is ignored", definition.Label)
		}
	}
}

var spacedAddress = regexp.MustCompile(
	`^\]\(((?:[^()<>\n"]|\([^()\n]*\))+?\.[A-Za-z]\w{0,7}(?:#[^()<>\n"]*?)?|#[^()<>\n"]+?)( +"[^"\n]*")?\)`,
)

// spacedLinkParser is goldmark's parser of links, and allows spaces in the name of a file or a heading.
type spacedLinkParser struct{ parser.InlineParser }

func (p spacedLinkParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	line, segment := reader.PeekLine()
	at := spacedAddress.FindSubmatchIndex(line)
	if at == nil || !bytes.ContainsRune(line[at[2]:at[3]], ' ') {
		return p.InlineParser.Parse(parent, reader, pc)
	}
	masked := spacelessReader{reader, span{segment.Start + at[2], segment.Start + at[3]}}
	node := p.InlineParser.Parse(parent, masked, pc)
	switch address := bytes.TrimSpace(line[at[2]:at[3]]); node := node.(type) {
	case *ast.Link:
		node.Destination = address
	case *ast.Image:
		node.Destination = address
	}
	return node
}

func (p spacedLinkParser) CloseBlock(parent ast.Node, reader text.Reader, pc parser.Context) {
	p.InlineParser.(parser.CloseBlocker).CloseBlock(parent, reader, pc)
}

// spacelessReader hides the spaces in an address from goldmark, by showing underscores in its place.
type spacelessReader struct {
	text.Reader
	address span
}

func (r spacelessReader) PeekLine() ([]byte, text.Segment) {
	line, segment := r.Reader.PeekLine()
	line = bytes.Clone(line)
	for i := max(0, r.address.start-segment.Start); i < r.address.stop-segment.Start; i++ {
		line[i] = '_'
	}
	return line, segment
}
