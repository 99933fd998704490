package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"sync"
)

// A pack is a file that the page loads when it needs it. It is shipped gzipped, since
// many hosts do not compress, and again as a script for pages that may not fetch.

const (
	lessonsPack   = "lessons"
	temmlPack     = "temml"
	postersPrefix = "posters-" // followed by the lesson's slug, a hyphen and the theme
)

// stamp is a pack's compressed size and a hash of its contents. The page uses the size to show progress, and the
// hash to keep a cache from serving an older pack.
type stamp struct {
	Size    int    `json:"size"`
	Version string `json:"version"`
}

func gzipPath(name string) string   { return "packs/" + name + ".gz" }
func scriptPath(name string) string { return "packs/" + name + ".js" }

// addPacks compresses the packs in parallel, adds both forms of each to the site, and returns their stamps.
func (f Files) addPacks(packs Files) map[string]stamp {
	stamps := map[string]stamp{}
	var mutex sync.Mutex
	var group sync.WaitGroup
	for name, data := range packs {
		group.Go(func() {
			var packed bytes.Buffer
			// Neither can fail: the level is valid, and the writer is memory.
			writer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
			_, _ = writer.Write(data)
			writer.Close()

			mutex.Lock()
			defer mutex.Unlock()
			f[gzipPath(name)] = packed.Bytes()
			if name != temmlPack { // The page never loads Temml.
				f[scriptPath(name)] = fmt.Appendf(nil, `(window.gossiplabPacks??={})[%q]="%s"`, name,
					base64.StdEncoding.EncodeToString(packed.Bytes()))
				stamps[name] = f.stampOf(name)
			}
		})
	}
	group.Wait()
	return stamps
}

func (f Files) stampOf(name string) stamp {
	packed := f[gzipPath(name)]
	return stamp{len(packed), fmt.Sprintf("%.6x", sha256.Sum256(packed))}
}

// unpack returns the uncompressed contents of a pack.
func (f Files) unpack(name string) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(f[gzipPath(name)]))
	if err != nil {
		return nil, fmt.Errorf("the site's %s is missing or damaged: %w", gzipPath(name), err)
	}
	return io.ReadAll(reader)
}
