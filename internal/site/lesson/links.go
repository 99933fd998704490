// This file checks and rewrites a lesson's links: to the simulator, the web, headings, other lessons and handouts.

package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

var externalAddress = regexp.MustCompile(`^([a-zA-Z][a-zA-Z0-9+.-]*:|//)`)

// resolveLink rewrites a link for the site. A broken link is reported, and only its text is kept.
func (d *document) resolveLink(node *ast.Link) {
	// A definition lets many short links stand for one long address.
	if !d.Spend(len(node.Destination) + len(node.Title)) {
		markdown.Unwrap(node)
		return
	}
	address := markdown.Unescape(node.Destination)
	query, isSimulator := strings.CutPrefix(address, "?")
	var err error
	switch {
	case isSimulator && markdown.IsFromTag(node):
		err = errOnlyInMarkdown
	case isSimulator:
		d.Refuse(d.resolveSimulatorLink(node, query, false))
	case address == "" || externalAddress.MatchString(address):
		err = markExternal(node, address)
	default:
		err = d.resolveLocalLink(node, address)
	}
	if err != nil {
		d.warnAboutLink(address, err)
		markdown.Unwrap(node)
	}
}

func (d *document) warnAboutLink(address string, err error) {
	d.Warn("links", "the link %s: %v", words.Quote(address), err)
}

// errOnlyInMarkdown keeps HTML from publishing a file, or changing the runs behind a lesson's numbers.
var errOnlyInMarkdown = errors.New("HTML links to lessons and to the web only; write it as [words](address)")

// resolveSimulatorLink checks a link of the form ?SETTINGS#HEADING, and adds the link version if it has none.
// isFigure is true if it was written as an image.
func (d *document) resolveSimulatorLink(node *ast.Link, address string, isFigure bool) error {
	query, heading, _ := strings.Cut(address, "#")
	params, err := d.quiz.FollowLink(query, d.slugs())
	if err != nil {
		return err
	}
	anchor, err := d.anchorIn(cmp.Or(params["lesson"], d.slug), heading)
	if err != nil {
		return err
	}
	isOfRuns := params["screen"]+params["experiment"] == ""
	isOfExperiment := cmp.Or(params["screen"], "experiments") == "experiments" && !isOfRuns
	canOpen := params["lesson"] == "" && (isOfRuns || isOfExperiment && isFigure && d.Front.HasScenes)
	if d.Front.HasScenes {
		d.checkFigure(node, isFigure, canOpen)
	}
	// A lesson must not open with a link from an answer, which would give the answer away.
	if d.opening == "" && canOpen && !markdown.IsSpoiler(node) {
		d.opening = query
	}
	if _, versioned := params["v"]; !versioned {
		query = strings.TrimSuffix("v=1&"+query, "&")
	}
	node.Destination = []byte("?" + query + anchor)
	node.SetAttributeString("class", "sim")
	return nil
}

func (d *document) resolveAutoLink(node *ast.AutoLink) {
	if node.AutoLinkType == ast.AutoLinkEmail {
		return
	}
	address := string(node.URL(d.Source()))
	if err := markExternal(node, address); err != nil {
		d.warnAboutLink(address, err)
		markdown.Replace(node, markdown.Text("<"+address+">"))
	}
}

// markExternal makes a web link open in a new tab, so that the simulator keeps its state. It refuses all schemes but
// http, https and mailto.
func markExternal(node ast.Node, address string) error {
	switch lower := strings.ToLower(address); {
	case strings.HasPrefix(lower, "mailto:"):
	case strings.HasPrefix(lower, "https://"), strings.HasPrefix(lower, "http://"):
		inNewTab(node)
	default:
		return errors.New("it is not allowed; use https://…, mailto:…, ?SETTINGS or a file in the folder")
	}
	return nil
}

func inNewTab(node ast.Node) {
	node.SetAttributeString("target", "_blank")
	node.SetAttributeString("rel", "noopener")
}

// HandoutFolder is where a site has the files that lessons link to.
const HandoutFolder = "lesson-files"

const maxHandoutBytes = 100e6

// resolveLocalLink rewrites a link to a heading, another lesson or a handout.
func (d *document) resolveLocalLink(node *ast.Link, address string) error {
	file, fragment, _ := strings.Cut(address, "#")
	file, _, _ = strings.Cut(file, "?")
	slug, isLesson := d.lessonAt(unescapePath(file))
	if !isLesson {
		return d.resolveHandout(node, unescapePath(file), fragment)
	}
	anchor, err := d.anchorIn(slug, fragment)
	if err != nil && slug != d.slug { // the top of that lesson is the next best place
		d.warnAboutLink(address, err)
		err = nil
	}
	if slug == d.slug {
		node.Destination = []byte("#" + strings.TrimPrefix(anchor, "#"))
	} else {
		node.Destination = []byte("?v=1&lesson=" + slug + anchor)
		node.SetAttributeString("class", "sim")
	}
	return err
}

// anchorIn gives the fragment, with its #, for a heading of a lesson.
func (d *document) anchorIn(slug, heading string) (string, error) {
	if heading == "" {
		return "", nil
	}
	id, found := d.lessons[slug].Find(unescapePath(heading))
	if !found {
		return "", fmt.Errorf("the lesson %q has no heading %s", slug, words.Quote(unescapePath(heading)))
	}
	d.Spend(len(id))
	return "#" + id, nil
}

// lessonAt returns the lesson that a linked file stands for. It also accepts the address at which a site generator
// would publish the lesson, and the file name of a built-in lesson.
func (d *document) lessonAt(file string) (slug string, found bool) {
	if file == "" {
		return d.slug, true
	}
	file = d.pathOf(file)
	onDisk, exists := d.find(file)
	extension := strings.ToLower(path.Ext(file))
	mayBeLesson := !exists && (isMarkdown(file) || extension == "" || extension == ".html")
	for _, other := range d.documents {
		if other.name == onDisk || path.Dir(other.name) == onDisk && isIndex(other.name) ||
			(mayBeLesson || isMarkdown(file)) && strings.EqualFold(stemOf(other.name), stemOf(file)) {
			return other.slug, true
		}
	}
	slug = slugOf(path.Base(file))
	return slug, !exists && isMarkdown(file) && d.lessons[slug] != nil && path.Dir(file) == path.Dir(d.name) &&
		!d.isInFolder(slug)
}

func (d *document) isInFolder(slug string) bool {
	return slices.ContainsFunc(d.documents, func(other *document) bool { return other.slug == slug })
}

// resolveHandout adds a linked file to the site's handouts, and points the link at the copy.
func (d *document) resolveHandout(node *ast.Link, file, fragment string) error {
	if markdown.IsFromTag(node) {
		return errOnlyInMarkdown
	}
	name, _ := d.find(d.pathOf(file))
	data, isRead := d.handouts[HandoutFolder+"/"+norm.NFC.String(name)]
	var err error
	if !isRead {
		name, data, err = d.readFile(d.pathOf(file), maxHandoutBytes)
	}
	switch {
	case err != nil:
		return err
	case isMarkdown(name): // a copy would publish its comments and answers
		return errors.New("that file is skipped, so it is no lesson to link to")
	case isHidden(name):
		return errors.New("hidden files are not published")
	}
	name = HandoutFolder + "/" + norm.NFC.String(name)
	d.handouts[name] = data
	node.Destination = []byte(handoutAddress(name))
	if fragment != "" {
		node.Destination = append(node.Destination, "#"+fragment...)
	}
	inNewTab(node)
	return nil
}

// handoutAddress escapes every character that HTML or Markdown would, so that LinksTo finds the address unchanged in a
// page.
func handoutAddress(name string) string {
	return strings.NewReplacer("+", "%20", "%2F", "/").Replace(url.QueryEscape(name))
}

// LinksTo reports whether the page links to a handout, given by its path in the site.
func (p Page) LinksTo(handout string) bool {
	start := `href="` + handoutAddress(handout)
	return strings.Contains(p.HTML, start+`"`) || strings.Contains(p.HTML, start+"#")
}
