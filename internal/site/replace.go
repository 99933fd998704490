package site

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// stagingFolder holds a new copy of the site until it is complete. It lies inside the output folder, since a file can
// only be renamed within its file system.
const stagingFolder = ".gossiplab.part"

// Replace writes the site over any earlier copy, and removes that copy's handouts, which may hold answers. Files
// that someone else put in the folder stay. If ctx ends or the disk fills up, the earlier copy stays as it was.
func (f Files) Replace(ctx context.Context, folder string) error {
	if _, err := os.Lstat(folder); errors.Is(err, fs.ErrNotExist) {
		defer os.Remove(folder) // This succeeds only if nothing was written.
	}
	staging := filepath.Join(folder, stagingFolder)
	defer os.RemoveAll(staging)
	if err := f.write(ctx, staging); err != nil {
		return err
	}
	// The rest takes only a moment, and ignores ctx so that it is not left half done.
	if err := removeHandouts(folder); err != nil {
		return err
	}
	for path := range f {
		target := filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := os.Rename(filepath.Join(staging, path), target); err != nil {
			return err
		}
	}
	return nil
}

// removeHandouts removes the files that the lessons of the site in a folder link to.
func removeHandouts(folder string) error {
	packed, _ := os.ReadFile(filepath.Join(folder, gzipPath(lessonsPack)))
	earlier, _ := Files{gzipPath(lessonsPack): packed}.lessons() // A new folder has no lessons.
	return fs.WalkDir(os.DirFS(folder), lesson.HandoutFolder, func(path string, _ fs.DirEntry, _ error) error {
		if isLinked(earlier, path) {
			return os.Remove(filepath.Join(folder, path))
		}
		return nil
	})
}
