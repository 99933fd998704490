package site

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"time"
)

// Handler serves a site. Unlike http.FileServerFS it takes a zip, whose files cannot
// seek, and lists no folders.
func Handler(site fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serveFile(w, r, func(path string) ([]byte, error) { return fs.ReadFile(site, path) })
	})
}

func serveFile(w http.ResponseWriter, r *http.Request, read func(path string) ([]byte, error)) {
	path := r.URL.Path
	if strings.HasSuffix(path, "/") {
		path += "index.html"
	}
	data, err := read(strings.TrimPrefix(path, "/"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%.8x"`, sha256.Sum256(data)))
	http.ServeContent(w, r, path, time.Time{}, bytes.NewReader(data))
}
