package site

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// A SCORM package is a zip of the site with a manifest. A course system such as Moodle imports it, and stores each
// student's work and score.

const manifestPath = "imsmanifest.xml"

// manifestTemplate has one item, which is the whole page. The identifiers never change, so that a course system
// accepts a new package as an update of the same activity.
const manifestTemplate = xml.Header + `<manifest identifier="gossiplab" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="gossiplab-course">
    <organization identifier="gossiplab-course">
      <title>%[1]s</title>
      <item identifier="gossiplab-item" identifierref="gossiplab-page">
        <title>%[1]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="gossiplab-page" type="webcontent" adlcp:scormtype="sco" href="index.html">
%[2]s    </resource>
  </resources>
</manifest>
`

// maxQuestions is how many answered questions are known to fit in suspend_data, SCORM's storage for one student.
// web/tests/scorm-rules.spec.mjs checks that they do.
const maxQuestions = 150

// Package turns the edition into a SCORM 1.2 package, and adds notices about limits that may surprise a lecturer.
func (e *CourseSite) Package(course Course) error {
	pages, err := e.lessons()
	if err != nil {
		return err
	}
	questions := 0
	for _, page := range pages {
		questions += strings.Count(page.HTML, ` data-question="`)
	}
	if questions > maxQuestions {
		e.addNotice("a course system may have no room for answers to %d questions; make packages of at most %d",
			questions, maxQuestions)
	}
	if course.NoAnswers && questions > 0 {
		e.addNotice("without answers, only challenges and calls placed by hand count for the score")
	}
	e.addMetaTag("scorm", "1.2") // The tag makes the page load its SCORM script.
	e.Files[manifestPath] = e.manifest(pages)
	return nil
}

func (f Files) manifest(pages []lesson.Page) []byte {
	const maxTitleLength = 200
	title := "Gossip Lab"
	if len(pages) == 1 {
		title = fmt.Sprintf("%.*s", maxTitleLength, pages[0].Title)
	}
	var listed strings.Builder
	for _, path := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(&listed, "      <file href=\"%s\"/>\n", escapeXML((&url.URL{Path: path}).EscapedPath()))
	}
	return fmt.Appendf(nil, manifestTemplate, escapeXML(title), &listed)
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // Writing to memory cannot fail.
	return escaped.String()
}

// CheckPackagePath refuses an output path that does not end in .zip, or that would overwrite anything but an
// earlier package.
func CheckPackagePath(out string) error {
	if !strings.EqualFold(filepath.Ext(out), ".zip") {
		return setting.Refuse("out", "a package is a zip file; name one, as in --out course.zip")
	}
	if _, err := os.Stat(out); err == nil && !isPackage(out) {
		const advice = "remove it, or choose another name"
		return setting.Refuse("out", "%s exists and is not an earlier package; %s", words.Printable(out), advice)
	}
	return nil
}

func isPackage(path string) bool {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return false
	}
	defer archive.Close()
	manifest, _ := fs.ReadFile(archive, manifestPath) // Any other zip may have no manifest.
	return bytes.Contains(manifest, []byte(`<manifest identifier="gossiplab"`))
}

// WriteZip writes the files as a zip archive. It writes a temporary file and renames it, so that a failure or
// the end of ctx leaves any earlier archive intact.
func (f Files) WriteZip(ctx context.Context, path string) error {
	archive, err := f.zip(ctx)
	if err != nil {
		return err
	}
	partial := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	defer os.Remove(partial)
	if err := (Files{filepath.Base(partial): archive}).write(ctx, filepath.Dir(partial)); err != nil {
		return err
	}
	return os.Rename(partial, path)
}
