package site

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"strings"
	"sync/atomic"
	"time"
)

// Preview serves a course while it is being written. It serves the last version of the course that had no
// mistakes, and preview.json, which an open page polls to learn of new versions and of mistakes.
type Preview struct {
	publisher *Publisher
	lastGood  Files
	// lastFingerprint is the folder's fingerprint at the last attempt to publish.
	lastFingerprint string
	served          atomic.Pointer[Files]
}

// NewPreview returns a preview. Call Refresh or Watch before it serves a request.
func NewPreview(publisher *Publisher) *Preview {
	return &Preview{publisher: publisher, lastGood: publisher.site}
}

// Refresh publishes again if the folder has changed. It is not safe for concurrent use.
func (p *Preview) Refresh() (edition CourseSite, changed bool, err error) {
	state := fingerprint(p.publisher.course.Folder)
	if state == p.lastFingerprint {
		return edition, false, nil
	}
	p.lastFingerprint = state
	mistakes := []string{}
	edition, err = p.publisher.Publish()
	if err == nil {
		p.lastGood = edition.Files
	} else {
		mistakes = strings.Split(err.Error(), "\n")
		if p.served.Load() == nil {
			p.lastGood = p.publisher.publishBuiltIn()
		}
	}
	served := maps.Clone(p.lastGood)
	version := served.stampOf(lessonsPack).Version
	// Encoding strings cannot fail.
	served["preview.json"], _ = json.Marshal(map[string]any{"version": version, "mistakes": mistakes})
	served.addMetaTag("preview", version)
	p.served.Store(&served)
	return edition, true, err
}

const pollInterval = 250 * time.Millisecond

// Watch publishes once and returns. It then publishes in the background after each change, until the context ends.
// It calls report with the result of each attempt.
func (p *Preview) Watch(ctx context.Context, report func(CourseSite, error)) {
	refresh := func() {
		if edition, changed, err := p.Refresh(); changed {
			report(edition, err)
		}
	}
	refresh()
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pollInterval):
				refresh()
			}
		}
	}()
}

// publishBuiltIn returns the site without the lecturer's lessons. It is served until those lessons have been
// published without mistakes for the first time.
func (p *Publisher) publishBuiltIn() Files {
	builtInOnly := *p
	builtInOnly.course.Folder = nil
	if len(builtInOnly.kept) == 0 {
		builtInOnly.kept = builtInOnly.builtIn
	}
	edition, _ := builtInOnly.Publish() // Publishing fails only because of a folder.
	return edition.Files
}

func (p *Preview) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	serveFile(w, r, func(path string) ([]byte, error) {
		if data, found := (*p.served.Load())[path]; found {
			return data, nil
		}
		return nil, fs.ErrNotExist
	})
}

// fingerprint returns a hash of the names, sizes and modification times of a folder's files. Polling it works on
// network drives and with editors that save by renaming, where file system notifications do not.
func fingerprint(folder fs.FS) string {
	hash := sha256.New()
	visit := func(path string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.IsDir() && path != "." && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		if info, err := fs.Stat(folder, path); err == nil && !info.IsDir() && info.Name()[0] != '.' {
			fmt.Fprintln(hash, path, info.Size(), info.ModTime().UnixNano())
		}
		return nil
	}
	if folder != nil {
		_ = fs.WalkDir(folder, ".", visit) // Publish reports any file that cannot be read.
	}
	return string(hash.Sum(nil))
}
