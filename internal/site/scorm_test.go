package site

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func packageOf(t *testing.T, course Course) CourseSite {
	t.Helper()
	publisher, err := NewPublisher(twoLessonSite(t), course)
	if err != nil {
		t.Fatal(err)
	}
	edition, err := publisher.Publish()
	if err == nil {
		err = edition.Package(course)
	}
	if err != nil {
		t.Fatal(err)
	}
	return edition
}

type parsedManifest struct {
	XMLName       xml.Name `xml:"http://www.imsproject.org/xsd/imscp_rootv1p1p2 manifest"`
	Identifier    string   `xml:"identifier,attr"`
	Version       string   `xml:"metadata>schemaversion"`
	Organizations struct {
		Default string `xml:"default,attr"`
		Only    struct {
			Identifier string `xml:"identifier,attr"`
			Item       struct {
				Identifier string `xml:"identifier,attr"`
				Resource   string `xml:"identifierref,attr"`
				Title      string `xml:"title"`
			} `xml:"item"`
		} `xml:"organization"`
	} `xml:"organizations"`
	Resource struct {
		Identifier string `xml:"identifier,attr"`
		Kind       string `xml:"http://www.adlnet.org/xsd/adlcp_rootv1p2 scormtype,attr"`
		Href       string `xml:"href,attr"`
		Files      []struct {
			Href string `xml:"href,attr"`
		} `xml:"file"`
	} `xml:"resources>resource"`
}

func TestAPackageListsItsFilesInAManifest(t *testing.T) {
	title := `Q&A: "1 < 2" ` + strings.Repeat("é", 300)
	folder := fstest.MapFS{
		"mine.md":       {Data: []byte("# " + title + "\n[Sheet](<größe & 1.pdf>)")},
		"größe & 1.pdf": {Data: []byte("sheet")},
	}
	out := filepath.Join(t.TempDir(), "new", "course.zip")
	if err := packageOf(t, Course{Folder: folder, Keep: []string{"none"}}).WriteZip(t.Context(), out); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader(out)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	files, err := Read(archive)
	if err != nil {
		t.Fatal(err)
	}
	var manifest parsedManifest
	if err := xml.Unmarshal(files["imsmanifest.xml"], &manifest); err != nil {
		t.Fatal(err)
	}
	organization, resource := manifest.Organizations.Only, manifest.Resource
	// A course system knows the students' records by these identifiers.
	got := []string{
		manifest.Version, manifest.Identifier, manifest.Organizations.Default, organization.Identifier,
		organization.Item.Identifier, organization.Item.Resource, resource.Identifier, resource.Kind, resource.Href,
	}
	want := "1.2 gossiplab gossiplab-course gossiplab-course gossiplab-item gossiplab-page gossiplab-page sco index.html"
	if strings.Join(got, " ") != want || organization.Item.Title != string([]rune(title)[:200]) {
		t.Errorf("the manifest has %q and the title %q", got, organization.Item.Title)
	}
	listed := []string{"imsmanifest.xml"}
	for _, file := range resource.Files {
		path, err := url.PathUnescape(file.Href)
		if err != nil || strings.ContainsAny(file.Href, " ö") {
			t.Errorf("%q is no address", file.Href)
		}
		listed = append(listed, path)
	}
	slices.Sort(listed)
	if !slices.Equal(listed, slices.Sorted(maps.Keys(files))) || files["lesson-files/größe & 1.pdf"] == nil {
		t.Errorf("the manifest lists %q, of %q", listed, slices.Sorted(maps.Keys(files)))
	}
	if !strings.Contains(string(files["index.html"]), `<meta name="scorm"`) {
		t.Errorf("the page is %s", files["index.html"])
	}
}

func TestPackageWarnsOfScoringAndStorageLimits(t *testing.T) {
	for _, c := range []struct {
		questions int
		noAnswers bool
		want      string
	}{{150, false, "[]"}, {151, false, "no room for answers to 151"}, {1, true, "only challenges"}, {0, true, "[]"}} {
		text := "# Mine\n\nWords.\n\n" + strings.Repeat("> [!QUESTION]\n> Which?\n> - [x] This\n> - [ ] That\n\n",
			c.questions)
		edition := packageOf(t, Course{Folder: fstest.MapFS{"mine.md": {Data: []byte(text)}}, NoAnswers: c.noAnswers})
		if !strings.Contains(fmt.Sprint(edition.Notices), c.want) {
			t.Errorf("%+v gives %q", c, edition.Notices)
		}
	}
}

func TestPackageOverwritesOnlyAnEarlierPackage(t *testing.T) {
	earlier, other := packageOf(t, Course{}), Files{"imsmanifest.xml": []byte(`<manifest identifier="other"/>`)}
	t.Chdir(t.TempDir())
	if err := errors.Join(
		earlier.WriteZip(t.Context(), "earlier.zip"),
		other.WriteZip(t.Context(), "other.zip"),
	); err != nil {
		t.Fatal(err)
	}
	if err := (Files{"text.zip": []byte("precious"), "folder.zip/a": nil}).Write("."); err != nil {
		t.Fatal(err)
	}
	const taken = "is not an earlier package"
	for out, want := range map[string]string{
		"earlier.zip": "<nil>", "new.ZIP": "<nil>", "": "--out course.zip", "site": "--out course.zip",
		"other.zip": taken, "text.zip": taken, "folder.zip": taken,
	} {
		if err := CheckPackagePath(out); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v", out, err)
		}
	}
	err := Files{}.WriteZip(t.Context(), "folder.zip")
	if entries, _ := os.ReadDir("."); err == nil || len(entries) != 4 {
		t.Errorf("a failed write gives %v, and leaves %v", err, entries)
	}
}
