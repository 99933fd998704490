//go:build unix

package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/gossiplab/gossiplab/internal/site"
)

func TestCtrlCStopsTheBuildOfLessons(t *testing.T) {
	useTinySite(t)
	for _, line := range []string{"site --out out", "site --scorm --out out.zip", "serve --addr 127.0.0.1:0"} {
		// A lesson that is a pipe holds up the build for as long as the test keeps it open.
		t.Chdir(t.TempDir())
		if err := syscall.Mkfifo("a.md", 0o600); err != nil {
			t.Fatal(err)
		}
		ctx, interrupt := context.WithCancel(t.Context())
		exit := make(chan int)
		go func() { exit <- execute(ctx, strings.Fields(line+" --lessons ."), nil, io.Discard, io.Discard) }()
		pipe, err := os.OpenFile("a.md", os.O_WRONLY, 0)
		if err != nil {
			t.Fatal(err)
		}
		interrupt()
		code := <-exit
		if files, _ := os.ReadDir("."); code != exitInterrupted || len(files) != 1 {
			t.Errorf("%s: exit %d, and the folder has %v", line, code, files)
		}
		pipe.Close()
	}
}

func TestAPackageComesWithAdviceOnGrades(t *testing.T) {
	useTinySite(t)
	workWith(t, map[string]string{"a.md": "# A\n\nText."})
	got := succeed(t, "site --scorm --lessons . --out out.zip")
	expectText(t, got.stdout, `"Highest grade"`, "maximum grade 100", "first tries")
}

// useTinySite installs a site with no lessons, and with a stand-in for temml.
func useTinySite(t *testing.T) {
	t.Helper()
	packed := func(text string) []byte {
		var data bytes.Buffer
		writer := gzip.NewWriter(&data)
		_, _ = writer.Write([]byte(text))
		writer.Close()
		return data.Bytes()
	}
	archive, err := site.Files{"packs/temml.gz": packed("temml = {}"), "packs/lessons.gz": packed("[]")}.Zip()
	if err != nil {
		t.Fatal(err)
	}
	installed := site.Zipped
	site.Zipped = archive
	t.Cleanup(func() { site.Zipped = installed })
}
