package site

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Read loads every file of a folder or an archive.
func Read(folder fs.FS) (Files, error) {
	files := Files{}
	return files, fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path], err = fs.ReadFile(folder, path)
		}
		return err
	})
}

// Write writes the files into a folder, and overwrites any files of the same names.
func (f Files) Write(folder string) error { return f.write(context.Background(), folder) }

func (f Files) write(ctx context.Context, folder string) error {
	for path, data := range f {
		path = filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		if err := cmp.Or(writeInChunks(ctx, file, data), file.Close()); err != nil {
			return err
		}
	}
	return nil
}

// writeInChunks stops soon after ctx ends, even within a large handout.
func writeInChunks(ctx context.Context, to io.Writer, data []byte) error {
	for chunk := range slices.Chunk(data, 1<<20) {
		if _, err := to.Write(chunk); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}

// Zip returns the files as a zip archive. The same files always give the same bytes.
func (f Files) Zip() ([]byte, error) { return f.zip(context.Background()) }

func (f Files) zip(ctx context.Context) ([]byte, error) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, path := range slices.Sorted(maps.Keys(f)) {
		header := &zip.FileHeader{
			Name:     path,
			Method:   zip.Deflate,
			Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC),
		}
		header.SetMode(0o644)
		entry, err := writer.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if err := writeInChunks(ctx, entry, f[path]); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return archive.Bytes(), err
}

// SingleFile returns the site as one HTML file. The packs come last, so that the text and controls appear first.
func (f Files) SingleFile() []byte {
	page := f["index.html"]
	end := bytes.LastIndex(page, []byte("</body>"))
	single := slices.Clone(page[:end])
	for _, path := range slices.Sorted(maps.Keys(f)) {
		if strings.HasPrefix(path, "packs/") && strings.HasSuffix(path, ".js") && path != scriptPath("engine") {
			single = fmt.Appendf(single, "<script data-pack>%s</script>\n", f[path])
		}
	}
	// The toolbox program includes the engine, which exists separately only because it is a smaller download.
	single = append(single, "<script data-pack>gossiplabPacks.engine=gossiplabPacks.toolbox</script>\n"...)
	return append(single, page[end:]...)
}

// Size is the number of bytes that a reader downloads to reach some stage of loading, and the limit for it.
type Size struct {
	Name         string
	Bytes, Limit int
}

func (s Size) String() string {
	return fmt.Sprintf("%s: %s bytes, of at most %s", s.Name, words.Count(s.Bytes), words.Count(s.Limit))
}

// Sizes measures the site as a host that does not compress would send it.
func (f Files) Sizes() []Size {
	pageWith := func(packs ...string) int {
		size := len(f["index.html"])
		for _, pack := range packs {
			size += len(f[gzipPath(pack)])
		}
		return size
	}
	// A link's first picture is its poster if it has one, and is otherwise drawn by the engine, which is far larger.
	// The live picture comes after both. The fonts for formulas do not count, because they load after the picture.
	largest := ""
	for path := range f {
		name, isPack := strings.CutSuffix(strings.TrimPrefix(path, "packs/"), ".gz")
		if isPack && strings.HasPrefix(name, postersPrefix) && pageWith(name) > pageWith(largest) {
			largest = name
		}
	}
	openingPacks := []string{"sans-font", "serif-font", postersPrefix + "-light", "lessons-part"}
	stillPacks := []string{"sans-font", "serif-font", lessonsPack, "lessons-part", "engine", "worker"}
	return []Size{
		{"text and controls", pageWith(), 260_000},
		{"first picture, bare address", pageWith(openingPacks...), 450_000},
		{"first picture, any link", pageWith(stillPacks...), 2_000_000},
		{"live picture", pageWith(append(stillPacks, largest, "view", "frame")...), 4_400_000},
		{"single file", len(f.SingleFile()), 9_000_000},
	}
}
