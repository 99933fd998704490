package lesson

import (
	"errors"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

// markdownNames lists the lessons of a folder, 2-b.md before 10-a.md. Hidden files
// are left out: macOS and editors put their own beside the real ones.
func markdownNames(files fs.FS) ([]string, error) {
	entries, err := fs.ReadDir(files, ".")
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && name[0] != '.' && strings.EqualFold(path.Ext(name), ".md") {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil, errors.New("the folder has no .md file")
	}
	collate.New(language.Und, collate.Numeric).SortStrings(names)
	return names, nil
}

var (
	accents       = regexp.MustCompile(`\p{Mn}`)
	notInSlug     = regexp.MustCompile(`[^a-z0-9]+`)
	leadingNumber = regexp.MustCompile(`^[0-9]+-`)
)

// slugOf turns "03 Zufällige Wege.md" into "zufallige-wege".
func slugOf(name string) string {
	stem := strings.ToLower(strings.TrimSuffix(name, path.Ext(name)))
	stem = accents.ReplaceAllString(norm.NFKD.String(stem), "")
	stem = strings.Trim(notInSlug.ReplaceAllString(stem, "-"), "-")
	return leadingNumber.ReplaceAllString(stem, "")
}
