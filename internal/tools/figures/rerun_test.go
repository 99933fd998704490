package main

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestARerunResumesAndThenStartsAfresh(t *testing.T) {
	t.Chdir(t.TempDir())
	runs := func(query string) ([]setting.Config, error) {
		config, err := setting.ParseQuery(query)
		return []setting.Config{config}, err
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	files := []resultFile{
		{"first.csv", func() ([]setting.Config, error) { return runs("algorithm=fast&n=16") }},
		{"second.csv", func() ([]setting.Config, error) { interrupt(); return runs("algorithm=fast&n=32") }},
	}
	if err := rerun(ctx, ".", files, io.Discard); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}

	// A mark in the journal shows whether its run was kept or made again.
	journal, _ := os.ReadFile(journalName)
	marked := strings.Replace(string(journal), `"III"`, `"marked"`, 1)
	if err := os.WriteFile(journalName, []byte(marked), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, kept := range []bool{true, false} {
		err := rerun(t.Context(), ".", files, io.Discard)
		first, _ := os.ReadFile("first.csv")
		second, _ := os.ReadFile("second.csv")
		if err != nil || strings.Contains(string(first), "marked") != kept ||
			!strings.Contains(string(second), "&n=32&seed=1,") {
			t.Errorf("kept should be %v: %v\n%s%s", kept, err, first, second)
		}
	}
}

func TestArgumentsPickFiles(t *testing.T) {
	files := []resultFile{{name: "a.csv"}, {name: "b.csv"}}
	all, _ := selectFiles(files, nil)
	one, _ := selectFiles(files, []string{"b.csv"})
	_, err := selectFiles(files, []string{"c.csv"})
	if len(all) != 2 || len(one) != 1 || one[0].name != "b.csv" || err == nil {
		t.Errorf("got %v, %v and %v", all, one, err)
	}
}
