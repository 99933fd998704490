package site

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	npmPackage  = regexp.MustCompile(`^node_modules/((?:@[^/]+/)?[^/]+)/`)
	licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|notice|copying)`)
)

// collectLicences returns the licence texts of all software that is compiled or bundled into the site. bundled
// lists esbuild's input files.
func (b *builder) collectLicences(bundled []string) ([]byte, error) {
	folders := map[string]string{"Go": b.goRoot}
	for _, f := range fonts {
		folders[f.title+", a subset"] = filepath.Join(b.source, "web/node_modules", f.folder)
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	modules, err := b.run(".", "go", "list", "-deps", "-f", format, "./wasm/engine", "./wasm/toolbox", "./wasm/view")
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(modules) {
		if name, folder, found := strings.Cut(strings.TrimSpace(line), " "); found {
			folders[name] = folder
		}
	}
	// Homebrew and some Linux distributions keep Go's licence elsewhere; x/sync has the same text.
	if _, err := os.Stat(filepath.Join(b.goRoot, "LICENSE")); err != nil {
		folders["Go"] = folders["golang.org/x/sync"]
	}
	for _, input := range bundled {
		if match := npmPackage.FindStringSubmatch(input); match != nil {
			folders[match[1]] = filepath.Join(b.source, "web", match[0])
		}
	}

	text := bytes.NewBufferString("Gossip Lab's page contains the following software.\n")
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		notices, err := readLicenceFiles(folders[name])
		if err != nil {
			return nil, err
		}
		if len(notices) == 0 {
			return nil, fmt.Errorf("%s has no licence file", name)
		}
		fmt.Fprintf(text, "\n\n==== %s ====\n\n%s", name, notices)
	}
	return text.Bytes(), nil
}

func readLicenceFiles(folder string) (notices []byte, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if licenceName.MatchString(entry.Name()) && !entry.IsDir() {
			notice, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			notices = append(append(notices, notice...), '\n')
		}
	}
	return notices, err
}
