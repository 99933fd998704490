// This file finds and reads the files that lessons refer to, and reports the files that nothing uses.

package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// find returns the name on disk of a path as a lesson writes it. It ignores case and how accents are stored, as the
// file systems of macOS and Windows do.
func (f *folderReader) find(written string) (name string, found bool) {
	name = "."
	for part := range strings.SplitSeq(path.Clean(written), "/") {
		entries, _ := fs.ReadDir(f.files, name)
		match := ""
		for _, entry := range entries {
			if entry.Name() == part ||
				match == "" && strings.EqualFold(norm.NFC.String(entry.Name()), norm.NFC.String(part)) {
				match = entry.Name()
			}
		}
		if match == "" {
			return "", false
		}
		name = path.Join(name, match)
	}
	return name, true
}

// findAnywhere finds a file as Obsidian does: a note without its ending, and a picture in any subfolder.
func (f *folderReader) findAnywhere(written string) (name string) {
	for _, d := range f.documents {
		if strings.EqualFold(stemOf(d.name), written) || strings.EqualFold(stemOf(path.Base(d.name)), written) {
			return d.name
		}
	}
	if written == "" {
		return ""
	}
	// What cannot be read is not found.
	_ = fs.WalkDir(f.files, ".", func(folder string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return nil //nolint:nilerr
		}
		if isHidden(folder) {
			return fs.SkipDir
		}
		name, _ = f.find(path.Join(folder, written))
		if name != "" {
			return fs.SkipAll
		}
		return nil
	})
	return name
}

func isHidden(name string) bool { return name != "." && strings.Contains("/"+name, "/.") }

// unescapePath decodes percent escapes. An address with an invalid escape is returned as it is.
func unescapePath(address string) string {
	if plain, err := url.PathUnescape(address); err == nil {
		return plain
	}
	return address
}

// pathOf returns the path, from the top of the folder, of a file that the lesson names. It looks beside the lesson
// first, and then at the top.
func (d *document) pathOf(written string) string {
	written = strings.ReplaceAll(written, `\`, "/")
	near, fromTop := path.Join(path.Dir(d.name), written), path.Clean(strings.TrimLeft(written, "/"))
	_, isNear := d.find(near)
	if _, isAtTop := d.find(fromTop); path.IsAbs(written) || !isNear && isAtTop {
		return fromTop
	}
	return near
}

// readFile reads a picture or a handout, and returns its name on disk too.
func (f *folderReader) readFile(written string, maxBytes int64) (name string, data []byte, err error) {
	name, found := f.find(written)
	if !fs.ValidPath(path.Clean(written)) || passesSymlink(f.files, name) ||
		passesSymlink(f.files, path.Dir(path.Clean(written))) {
		return "", nil, errors.New(
			"it must be inside the lessons folder, and not behind a symbolic link; copy it there",
		)
	}
	info, err := fs.Stat(f.files, name)
	if err == nil && info.IsDir() {
		return "", nil, errors.New("it is a folder; link to a file in it")
	}
	if !found || err != nil || !info.Mode().IsRegular() {
		return "", nil, errors.New("there is no such file in the lessons folder")
	}
	f.markAccounted(name)
	if info.Size() > maxBytes {
		return "", nil, fmt.Errorf("it has %s bytes, and the limit is %s; make it smaller", words.Count(info.Size()),
			words.Count(maxBytes))
	}
	data, err = fs.ReadFile(f.files, name)
	return name, data, textfile.WithoutPath(err)
}

// passesSymlink reports whether any part of the path is a symbolic link, which os.DirFS would follow out of its
// folder.
func passesSymlink(files fs.FS, name string) bool {
	for ; name != "."; name = path.Dir(name) {
		if info, err := fs.Lstat(files, name); err == nil && info.Mode()&fs.ModeSymlink != 0 {
			return true
		}
	}
	return false
}

// markAccounted keeps a file, and the folders above it, from being reported as unused.
func (f *folderReader) markAccounted(name string) {
	for ; name != "."; name = path.Dir(name) {
		f.accounted[name] = true
	}
}

const backupReason = "it is a backup"

// reportUnused adds a notice for each file that does not reach the site, or one for a whole unused subfolder.
func (f *folderReader) reportUnused(folder string) {
	entries, _ := fs.ReadDir(f.files, folder)
	for _, entry := range entries {
		switch name := path.Join(folder, entry.Name()); {
		case f.accounted[name]:
			if entry.IsDir() {
				f.reportUnused(name)
			}
		case isHidden(name):
			// Report only hidden Markdown. Other hidden files belong to the system or an editor.
			if isMarkdown(name) && !strings.HasPrefix(entry.Name(), "._") {
				f.skip(name, "it is hidden")
			}
		case entry.IsDir():
			f.skip(name+"/", "no lesson is taken from here, and none links to a file in here"+f.adviceWithin(name))
		case backupName.MatchString(entry.Name()):
			f.skip(name, backupReason)
		case isMarkdown(name):
			f.skip(name, "the top of the folder has a lesson, so none is taken from a subfolder")
		default:
			f.skip(name, "it is not Markdown, and no lesson links to it"+f.conversionAdvice(name))
		}
	}
}
