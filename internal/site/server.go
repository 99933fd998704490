package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"syscall"
	"time"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Handler serves a site. Unlike http.FileServerFS, it works with a zip archive, whose files cannot seek, and it
// never lists a folder.
func Handler(site fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serveFile(w, r, func(path string) ([]byte, error) { return fs.ReadFile(site, path) })
	})
}

// serveFile answers a request with a file from read. Browsers must revalidate it, by a hash of its contents.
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

// Listen listens on HOST:PORT. Its errors tell the user what to do about them.
func Listen(addr string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(addr)
	if err != nil {
		return nil, setting.Refuse("addr", "%s is not allowed; use HOST:PORT, such as 127.0.0.1:8080",
			words.Quote(addr))
	}
	if host == "" { // Other computers can connect only if the user names an address.
		host = "127.0.0.1"
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	switch {
	case errors.Is(err, syscall.EADDRINUSE):
		return nil, setting.Refuse("addr",
			"port %s is already in use; stop the program that has it, "+
				"or choose another with --addr (ADDR= for make serve)",
			port)
	case err != nil:
		return nil, setting.Refuse("addr", "%v; use HOST:PORT, such as 127.0.0.1:8080", err)
	}
	return listener, nil
}

// Serve handles requests until the context ends.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
