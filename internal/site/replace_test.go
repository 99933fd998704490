package site

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// endingContext ends once it has been asked a number of times.
type endingContext struct {
	context.Context
	left *int
}

func (c endingContext) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedWriteLeavesTheEarlierCopy(t *testing.T) {
	earlier := Files{"index.html": []byte("old"), "packs/a.js": []byte("old")}
	later := Files{"index.html": []byte("new"), "packs/a.js": []byte("new"), "large": bytes.Repeat([]byte("a"), 2<<20)}
	for name, write := range map[string]func(Files, context.Context, string) error{
		"site": Files.Replace, "site.zip": Files.WriteZip,
	} {
		parent := t.TempDir()
		out := filepath.Join(parent, name)
		err := write(later, endingContext{t.Context(), new(1)}, out)
		if left, _ := os.ReadDir(parent); !errors.Is(err, context.Canceled) || len(left) > 0 {
			t.Errorf("%s: a first write gives %v, and leaves %v", name, err, left)
		}
		if err := write(earlier, t.Context(), out); err != nil {
			t.Fatal(err)
		}
		before, _ := Read(os.DirFS(parent))
		// Each round is interrupted one step later, until one gets through.
		for steps := 0; ; steps++ {
			err := write(later, endingContext{t.Context(), new(steps)}, out)
			after, _ := Read(os.DirFS(parent))
			if reflect.DeepEqual(before, after) != errors.Is(err, context.Canceled) || err == nil && steps < 4 {
				t.Fatalf("%s: after %d steps, the error is %v and there are %d files", name, steps, err, len(after))
			}
			if err == nil {
				break
			}
		}
	}
}
