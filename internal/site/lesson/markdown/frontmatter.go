package markdown

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// FrontMatter holds the fields at the top of a lesson's file, in YAML, TOML or Pandoc's form.
type FrontMatter struct {
	Title, Summary, Dir string
	Lang, Part, Picture string
	IsDraft, IsAppendix bool
	HasScenes, IsCore   bool
}

var (
	yamlBlock   = regexp.MustCompile(`(?s)^\s*---[ \t]*\n((?:.*?\n)??)(?:---|\.\.\.)[ \t]*\n`)
	tomlBlock   = regexp.MustCompile(`(?s)^\s*\+\+\+[ \t]*\n((?:.*?\n)??)\+\+\+[ \t]*\n`)
	draftField  = regexp.MustCompile(`(?im)^draft\s*[:=]\s*["']?true`)
	pandocBlock = regexp.MustCompile(`^% (.*)\n(?:%(?: (.*))?\n)?(?:%(?: (.*))?\n)?`)
)

// fieldSign matches what may start a field or a level in either language. Their readers compare each with all others.
var fieldSign = regexp.MustCompile(`[:?,.{]`)

// readFrontMatter sets Front, and replaces the front matter in the source with its title as a heading.
// Front matter that cannot be read stays in the source.
func (d *Document) readFrontMatter() {
	block, fields, err := parseFrontMatter(d.source)
	if block == nil {
		return
	}
	if passed, ok := errors.AsType[limit](err); ok {
		d.giveUp(passed)
		return
	}
	if err != nil {
		const advice = "put quotation marks around a value that has a colon"
		d.Warn("front matter", "the front matter cannot be read (%.300s); %s", words.OneLine(err.Error()), advice)
		d.Front.IsDraft = draftField.Match(block[1])
		return
	}
	d.Front = d.interpretFields(fields)
	heading := "\n"
	if d.Front.Title != "" {
		heading = "# " + d.Front.Title + " #\n\n"
	}
	d.rewrite(edit{span{0, len(block[0])}, heading})
	d.lines[0] = 1
}

// parseFrontMatter returns the match of the front matter's pattern, or nil if there is none, and its fields.
func parseFrontMatter(source []byte) (block [][]byte, fields map[string]any, err error) {
	for pattern, unmarshal := range map[*regexp.Regexp]func([]byte, any) error{
		yamlBlock: yaml.Unmarshal, tomlBlock: toml.Unmarshal,
	} {
		if block = pattern.FindSubmatch(source); block == nil {
			continue
		}
		if len(block[1]) > frontMatterLimit.most {
			return block, nil, frontMatterLimit
		}
		if len(fieldSign.FindAllIndex(block[1], -1)) > fieldLimit.most {
			return block, nil, fieldLimit
		}
		// The added line break stands for the opening fence, so that errors count the file's lines.
		err = unmarshal(slices.Concat(newline, block[1]), &fields)
		if textBytes(fields) > frontMatterLimit.most { // YAML's aliases repeat text.
			err = frontMatterLimit
		}
		return block, fields, err
	}
	block = pandocBlock.FindSubmatch(source)
	if block != nil {
		fields = map[string]any{"title": string(block[1]), "author": string(block[2]), "date": string(block[3])}
	}
	return block, fields, nil
}

func textBytes(value any) (sum int) {
	switch value := reflect.ValueOf(value); value.Kind() {
	case reflect.String:
		return value.Len()
	case reflect.Slice, reflect.Map:
		for key, item := range value.Seq2() {
			sum += textBytes(key.Interface()) + textBytes(item.Interface())
		}
	default:
	}
	return sum
}

// interpretFields picks out the fields that a lesson uses, defines their macros, and reports the other fields.
func (d *Document) interpretFields(written map[string]any) FrontMatter {
	fields := map[string]any{}
	for name, value := range written {
		if value != nil && value != "" {
			fields[strings.ToLower(name)] = value
		}
	}
	take := func(names ...string) string {
		for _, name := range names {
			if value, given := fields[name]; given {
				delete(fields, name)
				return fmt.Sprint(value)
			}
		}
		return ""
	}
	isSet := func(name string) bool {
		value := take(name)
		if value != "" && value != "true" && value != "false" {
			d.Remark("front matter", "%s: %s counts as false; write true or false", name, words.Quote(value))
		}
		return value == "true"
	}
	front := FrontMatter{
		Title:      words.OneLine(take("title")),
		Summary:    words.OneLine(take("summary", "description")),
		Dir:        strings.ToLower(take("dir", "direction")),
		IsDraft:    isSet("draft"),
		IsAppendix: isSet("appendix"),
		HasScenes:  isSet("scenes"),
		IsCore:     isSet("core"),
		Part:       words.OneLine(take("part")),
	}
	// Other programs keep an image's path under this name.
	if picture, _ := fields["picture"].(string); strings.HasPrefix(picture, "?") {
		front.Picture = take("picture")[1:]
	}
	if lang := take("lang", "language"); lang != "" {
		if tag, err := language.Parse(lang); err == nil {
			front.Lang = tag.String()
		} else {
			d.Warn("front matter", "lang: %s is no language code; use one such as de, pt-BR or ar", words.Quote(lang))
		}
	}
	if !slices.Contains([]string{"ltr", "rtl", "auto"}, cmp.Or(front.Dir, "auto")) {
		d.Warn("front matter", "dir: %s is not allowed; use ltr, rtl or auto", words.Quote(front.Dir))
	}
	for _, name := range []string{"macros", "math"} {
		table, _ := fields[name].(map[string]any)
		for command, body := range table {
			d.texScope.DefineMacro(command, fmt.Sprint(body))
			delete(fields, name)
		}
	}
	for _, name := range []string{"header-includes", "include-in-header", "macros"} {
		if written := take(name); written != "" && d.texScope.Define(written) == 0 {
			d.Remark("front matter", "%s defines no macro, and nothing else is read from it", name)
		}
	}
	if len(fields) > 0 {
		d.reportUnusedFields(slices.Sorted(maps.Keys(fields)))
	}
	return front
}

var fieldNames = strings.Fields("title summary description scenes part core picture lang dir draft appendix macros")

func (d *Document) reportUnusedFields(names []string) {
	for i, name := range names {
		switch meant := intended(name, fieldNames); {
		case name == "picture":
			names[i] += " (it must be a simulator link, from its ?)"
		case meant != "" && meant != name:
			names[i] += " (did you mean " + meant + "?)"
		}
	}
	d.Remark("front matter", "not used from the front matter: %s", words.List(names, "and"))
}
