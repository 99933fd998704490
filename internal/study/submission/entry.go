package submission

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file lists and reads files in the same way whether they are on disk or in a zip.

// These limits guard against huge or malicious downloads. Zips are read in memory, and nothing is written to disk.
const (
	mostStudents = 10_000
	// mostEntries is for any one zip, with the hidden files.
	mostEntries = 1_000_000
	// mostTextBytes is for a notebook, a page or another text.
	mostTextBytes = 25e6
	// mostFiles and mostBytes are for one submission, with its zips unpacked.
	mostFiles = 2000
	mostBytes = 100e6
	// mostNesting counts the zips inside one another in a submission.
	mostNesting = 3
	// mostDepth keeps a name with thousands of slashes cheap.
	mostDepth = 32
)

// entry is a file or a folder, on the disk or in a zip.
type entry struct {
	// name holds the components of the path, relative to the folder being listed.
	name []string
	// fullPath is the whole path, for messages.
	fullPath string
	modified time.Time
	isFolder bool
	// diskPath is the path on disk, and is empty for an entry in a zip.
	diskPath string
	open     func() (io.ReadCloser, error)
}

func (e entry) base() string { return e.name[len(e.name)-1] }

func (e entry) String() string { return path.Join(e.name...) }

// extension returns a name's extension in lower case. It treats .py.txt as .py, because Notepad adds .txt.
func extension(name string) string {
	name = strings.ToLower(name)
	if strings.HasSuffix(name, ".py.txt") {
		return ".py"
	}
	return path.Ext(name)
}

// IsScriptName reports whether a file's name has the extension of a script.
func IsScriptName(name string) bool { return extension(name) == ".py" || extension(name) == ".star" }

func (e entry) extension() string { return extension(e.base()) }

func (e entry) isScript() bool { return IsScriptName(e.base()) }

func (e entry) isReadme() bool { return strings.EqualFold(stem(e.base()), "readme") }

func (e entry) isZip() bool { return !e.isFolder && e.extension() == ".zip" }

var junkNames = []string{"__macosx", "__pycache__", "site-packages", "node_modules", "thumbs.db", "desktop.ini"}

// isJunk reports whether a file is hidden, or was left by an operating system or a tool. Moodle's folders
// are never hidden: a student with a single name may have a dot in place of the first name.
func isJunk(name string) bool {
	isHidden := strings.HasPrefix(name, "._") || strings.HasPrefix(name, ".") && !moodleName.MatchString(name)
	return isHidden || slices.Contains(junkNames, strings.ToLower(name))
}

// decodeName returns a file's name in normalised UTF-8. A name that is not UTF-8 is read as code page 437, as
// the zip format prescribes.
func decodeName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name)
	}
	return norm.NFC.String(name)
}

// failingOpen returns a function for entry.open that fails with err.
func failingOpen(err error) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return nil, err }
}

var errNotPlain = errors.New("it is not a plain file, and links to other files are not followed")

// listDisk lists a file, or a folder with its contents at any depth.
func listDisk(place string, name []string, info os.FileInfo) []entry {
	own := entry{name: name, fullPath: place, modified: info.ModTime(), isFolder: info.IsDir()}
	if info.Mode().IsRegular() {
		own.diskPath, own.open = place, func() (io.ReadCloser, error) { return os.Open(place) }
		return []entry{own}
	}
	if !info.IsDir() {
		own.open = failingOpen(errNotPlain)
		return []entry{own}
	}
	children, err := os.ReadDir(place)
	if err != nil {
		own.isFolder, own.open = false, failingOpen(err)
	}
	entries := []entry{own}
	for _, child := range children {
		if info, err := child.Info(); err == nil && !isJunk(child.Name()) {
			inner := append(slices.Clip(name), decodeName(child.Name()))
			entries = append(entries, listDisk(filepath.Join(place, child.Name()), inner, info)...)
		}
	}
	return entries
}

// byteBudget is how many more bytes may be read from one submission.
type byteBudget int64

// read returns a file's contents, up to a limit for the one file, and deducts them from the budget.
func (a *byteBudget) read(file entry, most byteBudget) ([]byte, error) {
	r, err := file.open()
	if err != nil {
		return nil, textfile.WithoutPath(err)
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, int64(min(*a, most))+1))
	*a -= byteBudget(len(data))
	if *a < 0 {
		return nil, fmt.Errorf("unpacked, the hand-in is larger than the limit of %s", words.Bytes(mostBytes))
	}
	if byteBudget(len(data)) > most {
		return nil, fmt.Errorf("it is larger than the limit of %s", words.Bytes(float64(most)))
	}
	return data, textfile.WithoutPath(err)
}

// diskFile reads a file without keeping it open.
type diskFile string

func (d diskFile) ReadAt(p []byte, offset int64) (int, error) {
	file, err := os.Open(string(d))
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return file.ReadAt(p, offset)
}

// unzip lists a zip as if it were a folder. A zip on disk is read on demand, so it may have any size; a nested
// zip is read into memory.
func (a *byteBudget) unzip(archive entry) ([]entry, error) {
	var data io.ReaderAt
	var size int64
	if info, err := os.Stat(archive.diskPath); err == nil {
		data, size = diskFile(archive.diskPath), info.Size()
	} else {
		all, err := a.read(archive, mostBytes)
		if err != nil {
			return nil, err
		}
		data, size = bytes.NewReader(all), int64(len(all))
	}
	r, err := zip.NewReader(data, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("it is not a zip, or is damaged or cut short (%w)", textfile.WithoutPath(err))
	}
	if len(r.File) > mostEntries {
		return nil, fmt.Errorf("it has more entries than the limit of %s", words.Count(mostEntries))
	}
	var entries []entry
	for _, file := range r.File {
		if e := zipEntry(file); len(e.name) > 0 {
			e.fullPath, e.name = archive.fullPath+"/"+e.String(), slices.Concat(archive.name, e.name)
			entries = append(entries, e)
		}
	}
	return entries, nil
}

// zipEntry converts a file in a zip to an entry. A path that leads into junk is cut off there, and so stands for
// the folder that holds the junk.
func zipEntry(file *zip.File) entry {
	name := decodeName(file.Name)
	if !strings.Contains(name, "/") {
		name = strings.ReplaceAll(name, `\`, "/")
	}
	e := entry{modified: file.Modified, isFolder: strings.HasSuffix(name, "/"), open: file.Open}
	for _, part := range strings.SplitN(name, "/", mostDepth) {
		if part == "" || part == "." || part == ".." {
			continue
		}
		if isJunk(part) {
			e.isFolder = true
			break
		}
		e.name = append(e.name, part)
	}
	const encrypted = 1
	switch {
	case file.Flags&encrypted != 0:
		e.open = failingOpen(errors.New("it is locked with a password"))
	case file.Mode()&os.ModeSymlink != 0:
		e.open = failingOpen(errNotPlain)
	}
	return e
}
