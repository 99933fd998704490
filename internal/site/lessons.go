package site

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// WithLessons returns a copy of the site that also has the lessons in a folder, and
// their number. One that has the name of a lesson in the site takes its place.
func (f Files) WithLessons(folder fs.FS, label string) (Files, int, error) {
	temml, err := f.unpack(temmlPack)
	if err != nil {
		return nil, 0, err
	}
	packed, err := f.unpack(lessonsPack)
	if err != nil {
		return nil, 0, err
	}
	var course []lesson.Page
	if err := json.Unmarshal(packed, &course); err != nil {
		return nil, 0, err
	}
	var slugs []string
	for _, page := range course {
		slugs = append(slugs, page.Slug)
	}

	renderer, err := lesson.NewRenderer(temml)
	if err != nil {
		return nil, 0, err
	}
	added, err := renderer.RenderDir(folder, label, slugs)
	if err != nil {
		return nil, 0, err
	}
	for _, page := range added {
		if i := slices.Index(slugs, page.Slug); i >= 0 {
			course[i] = page
		} else {
			course = append(course, page)
		}
	}
	if packed, err = json.Marshal(course); err != nil {
		return nil, 0, err
	}

	copied, old := maps.Clone(f), f.stampOf(lessonsPack)
	renewed := copied.addPacks(Files{lessonsPack: packed})[lessonsPack]
	inPage := func(s stamp) []byte { return fmt.Appendf(nil, `{"size":%d,"version":%q}`, s.Size, s.Version) }
	copied["index.html"] = bytes.Replace(f["index.html"], inPage(old), inPage(renewed), 1)
	return copied, len(added), nil
}
