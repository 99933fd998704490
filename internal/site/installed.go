package site

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/gossiplab/gossiplab/internal/interrupt"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// A binary embeds either the built site or the source to build it from. Package main sets Zipped and the module's
// root package sets Source, since a Go file can only embed files below its own folder.
var (
	// Zipped is the built site, in a binary from `make install`.
	Zipped []byte
	// Source is the module's source, in any other binary.
	Source fs.FS
)

// Installed returns the site that belongs to this binary. If it has only the source,
// it builds the site into the user's cache the first time, and says so on progress.
func Installed(ctx context.Context, progress io.Writer) (fs.FS, error) {
	archive := Zipped
	if archive == nil {
		var err error
		if archive, err = buildCached(ctx, progress); err != nil {
			return nil, err
		}
	}
	return zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
}

// buildCached returns the zipped site for Source from the user's cache, and builds it if it is not there.
func buildCached(ctx context.Context, progress io.Writer) ([]byte, error) {
	source, err := Read(Source)
	if err != nil {
		return nil, err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("the site needs a cache folder: %w", err)
	}
	cache = filepath.Join(cache, "gossiplab")
	path := filepath.Join(cache, "site-"+source.digest()+".zip")
	if archive, err := os.ReadFile(path); err == nil {
		return archive, nil
	}

	fmt.Fprintf(progress,
		"This binary has no site inside, so it builds one into %s. That takes a minute or two, once.\n", cache)
	if err := os.MkdirAll(cache, 0o777); err != nil {
		return nil, err
	}
	work, err := os.MkdirTemp(cache, "building")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(work)
	if err := source.Write(work); err != nil {
		return nil, err
	}
	archive, err := interrupt.Await(ctx, func() ([]byte, error) {
		files, err := Build(ctx, work, progress)
		if err != nil {
			return nil, err
		}
		return files.Zip()
	})
	if err != nil {
		return nil, err
	}
	// The archive is written first and then renamed, so that an interrupted build leaves no partial file in the
	// cache.
	if err := (Files{"site.zip": archive}).Write(work); err != nil {
		return nil, err
	}
	return archive, os.Rename(filepath.Join(work, "site.zip"), path)
}

// digest returns a short hash of all paths and contents.
func (f Files) digest() string {
	hash := sha256.New()
	for _, path := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(hash, "%s %x\n", path, sha256.Sum256(f[path]))
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// Open returns the site in a folder, or the installed site if folder is empty.
func Open(ctx context.Context, folder string, progress io.Writer) (fs.FS, error) {
	if folder == "" {
		return Installed(ctx, progress)
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, refuseFolder("site", folder, err)
	}
	if _, err := root.Stat("index.html"); err != nil {
		return nil, setting.Refuse("site", "%s has no index.html; use a folder from gossiplab site", folder)
	}
	return root.FS(), nil
}
