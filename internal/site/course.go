package site

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// Course says which lessons a site should have, and how to publish them.
type Course struct {
	// Folder holds the lecturer's own lessons, or is nil. Label is its path, for messages.
	Folder fs.FS
	Label  string
	// Keep names the built-in lessons that stay. It may also be all or none; empty is all.
	Keep      []string
	NoAnswers bool
	// IsStrict refuses a folder in which anything cannot be shown as it is written.
	IsStrict bool
}

// NewCourse takes the path of a lecturer's folder, which may be empty, and a comma-separated list of the built-in
// lessons to keep.
func NewCourse(folder, keep string) (Course, error) {
	course := Course{Label: folder, Keep: strings.Fields(strings.ReplaceAll(keep, ",", " "))}
	if len(course.Keep) == 0 {
		return course, setting.Refuse("keep", "it is empty; use all, none, or the names of built-in lessons")
	}
	if folder != "" {
		if _, err := os.ReadDir(folder); err != nil {
			return course, refuseFolder("lessons", folder, err)
		}
		course.Folder = os.DirFS(folder)
	}
	return course, nil
}

func refuseFolder(flag, folder string, err error) error {
	return setting.Refuse(flag, "%s: %v", folder, cmp.Or(errors.Unwrap(err), err))
}

// keptLessons returns the built-in lessons that Keep selects.
func (c Course) keptLessons(builtIn []lesson.Page) (kept []lesson.Page, err error) {
	switch strings.Join(c.Keep, ",") {
	case "", "all":
		return builtIn, nil
	case "none":
		if c.Folder == nil {
			return nil, setting.Refuse("keep", "none leaves no lesson at all; add your own with --lessons")
		}
		return nil, nil
	}
	var slugs []string
	for _, page := range builtIn {
		slugs = append(slugs, page.Slug)
		if slices.Contains(c.Keep, page.Slug) {
			kept = append(kept, page)
		}
	}
	for _, name := range c.Keep {
		if !slices.Contains(slugs, name) {
			return nil, setting.Refuse("keep", "there is no built-in lesson %s; use all, none, or some of %s",
				words.Quote(name), words.List(slugs, "and"))
		}
	}
	return kept, nil
}

// CheckOutputFolder refuses a folder in which writing the site would destroy other files.
func (c Course) CheckOutputFolder(out string) error {
	entries, _ := os.ReadDir(out)
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == stagingFolder })
	if _, err := os.Stat(filepath.Join(out, "gossip-lab.js")); len(entries) > 0 && err != nil {
		const advice = "use a new or empty folder, or an earlier copy of the site"
		return setting.Refuse("out", "%s holds other files; %s", out, advice)
	}
	if handouts := filepath.Join(out, lesson.HandoutFolder); c.Folder != nil && isWithin(c.Label, handouts) {
		return setting.Refuse("lessons", "%s is written anew with the site; keep your lessons elsewhere", handouts)
	}
	return nil
}

// isWithin reports whether path is the folder or lies inside it. It compares files, not names, so that it also
// works through a symbolic link to the folder.
func isWithin(path, folder string) bool {
	outer, err := os.Stat(folder)
	if err != nil {
		return false
	}
	for path, _ = filepath.Abs(path); ; path = filepath.Dir(path) {
		if inner, err := os.Stat(path); err == nil && os.SameFile(inner, outer) {
			return true
		}
		if path == filepath.Dir(path) {
			return false
		}
	}
}
