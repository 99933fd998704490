package submission

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gossiplab/gossiplab/internal/study/scriptlink"
)

type files = map[string]string

// source returns a script whose first line identifies it.
func source(name string) string { return "# " + name + "\ndef step(me):\n    pass\n" }

func link(name string) string {
	return scriptlink.Replay("https://example.edu/lab/", "n=9", source(name), nil)
}

func zipOf(all files) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		file, _ := w.Create(name)
		_, _ = file.Write([]byte(all[name]))
	}
	_ = w.Close()
	return data.String()
}

func save(t *testing.T, all files) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range all {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

// summary is the script's first line or why there is none, and then the remarks.
func summary(h Submission) string {
	s := h.Script()
	first, _, _ := strings.Cut(s.Source, "\n")
	if s.Err != nil {
		first = s.Err.Error()
	}
	return strings.Join(append([]string{first}, s.Remarks...), " | ")
}

// expect compares a summary line for each student. A wanted line that ends in … is a prefix.
func expect(t *testing.T, paths string, wants ...string) (notes []string) {
	t.Helper()
	submissions, notes, err := Find(strings.Fields(paths))
	var got []string
	for _, h := range submissions {
		got = append(got, fmt.Sprintf("%s: %s", h.Student, summary(h)))
	}
	isRight := func(got, want string) bool {
		start, goesOn := strings.CutSuffix(want, "…")
		return got == want || goesOn && strings.HasPrefix(got, start)
	}
	if err != nil || !slices.EqualFunc(got, wants, isRight) {
		t.Errorf("%s: error %v, got\n%s\nwant\n%s", paths, err, strings.Join(got, "\n"), strings.Join(wants, "\n"))
	}
	return notes
}

// expectEitherWay tries the download unpacked, zipped, and zipped with the folder around it.
func expectEitherWay(t *testing.T, folder string, download files, wants ...string) {
	t.Helper()
	inFolder := files{}
	for name, text := range download {
		inFolder[folder+"/"+name] = text
	}
	all := maps.Clone(inFolder)
	inFolder["__MACOSX/"+folder+"/._x.py"] = source("fork")
	all[folder+".zip"], all["again.zip"] = zipOf(download), zipOf(inFolder)
	save(t, all)
	for _, path := range []string{folder, folder + ".zip", "again.zip"} {
		expect(t, path, wants...)
	}
}

func TestMoodleWithFolders(t *testing.T) {
	expectEitherWay(t, "course", files{
		"Ada Lee_11_assignsubmission_file/a.py":                  source("ada"),
		"Ada Lee_11_assignsubmission_file/plot.py":               "import matplotlib\nstep = 2\nclass A:\n  def step(self): pass",
		"Ada Lee_11_assignsubmission_onlinetext/onlinetext.html": "<p>See the file.</p>",
		"Ada Lee_12_assignsubmission_file_/work.ZIP": zipOf(files{
			"w/inner.zip": zipOf(files{"b.star": source("other ada")}), "__MACOSX/w/._b.py": source("fork"),
		}),
		"Bo_13_assignsubmission_onlinetext/onlinetext.html": `<a href="` + strings.ReplaceAll(
			link("bo"),
			"&",
			"&amp;",
		) +
			`">` + link("bo")[:80] + `…</a>`,
		"Cy_14_assignsubmission_file/essay.pdf":        "%PDF-",
		"Default group_assignsubmission_file/hw.py":    source("default"),
		"Di_15_assignsubmission_file/.DS_Store":        "",
		"Jose\u0301_16_assignsubmission_file/a.py.txt": source("josé"),
		". Sari_17_assignsubmission_file/a.py":         source("one name"),
		"worksheet.csv":                                "",
		"z-by-mail.py":                                 source("mail"),
	},
		". Sari (17): # one name",
		"Ada Lee (11): # ada",
		"Ada Lee (12): # other ada",
		"Bo (13): # bo",
		"Cy (14): there is no script: nothing in essay.pdf defines step…",
		"Default group: # default",
		"Di (15): there is no script: the hand-in is empty",
		"José (16): # josé",
		"z-by-mail: # mail",
	)
}

func TestMoodleWithoutFolders(t *testing.T) {
	expectEitherWay(t, "course", files{
		"Ada_11_assignsubmission_file_my_hw.py":             source("ada"),
		"Ada_11_assignsubmission_file_plot.py":              "print(1)",
		"Bo_12_assignsubmission_onlinetext_onlinetext.html": "<p>Mine:</p><pre>" + source("bo") + "</pre><p>Thanks</p>",
		"Cy_13_assignsubmission_file_hw.rar":                "Rar!",
		"notes.pdf":                                         "",
	}, "Ada (11): # ada", "Bo (12): # bo", "Cy (13): no script could be read: hw.rar: of archives, only zips are opened")
	if notes := expect(t, "course", "Ada…", "Bo…", "Cy…"); len(notes) != 1 || !strings.Contains(notes[0], "notes.pdf") {
		t.Errorf("got %q", notes)
	}
}

func TestCanvas(t *testing.T) {
	expectEitherWay(
		t,
		"submissions",
		files{
			"LATE_anon_x7Kq2_700_hw.py":   source("anon"),
			"leeada_21_999_hw.py":         source("first"),
			"leeada_LATE_21_1000_hw-1.py": source("second"),
			"leeada_22_710_hw-2.zip":      zipOf(files{"hw.py": source("namesake")}),
			"müllerbo_23_link.html":       `<meta http-equiv="Refresh" content="0; url=` + link("bo") + `">`,
			"ngcy_LATE_24_text.html":      "<p>I was ill.</p>",
			"oddi_25_721_a_1_2_b.py":      source("later"),
			"partner_26_720_z.py":         source("earlier"),
			"oddi_25_720_z.py":            source("earlier"),
		},
		"anon (x7Kq2): # anon | Canvas marks it late",
		"leeada (21): # second | judged hw-1.py as the latest attempt | Canvas marks it late",
		"leeada (22): # namesake",
		"müllerbo (23): # bo",
		"ngcy (24): there is no script: nothing in text.html defines step, or is a link with a script | Canvas marks it late",
		"oddi (25): # later | it is unclear which script counts: judged a_1_2_b.py, but there is another in z.py",
		"partner (26): # earlier",
	)
}

func TestClassroom(t *testing.T) {
	expectEitherWay(t, "hw-1-submissions", files{
		"hw-1-ada-lee/src/hw.py":                     source("ada"),
		"hw-1-ada-lee/README.md":                     "Start from [this](" + link("starter") + ").",
		"hw-1-ada-lee/.ipynb_checkpoints/hw.py":      source("old"),
		"hw-1-ada-lee/venv/lib/site-packages/gym.py": source("library"),
		"hw-1-bo/.git/HEAD":                          "ref: refs/heads/main",
		"hw-1-cy/README.md":                          link("cy"),
	}, "ada-lee: # ada", "bo: there is no script: the hand-in is empty", "cy: # cy")
	expect(t, "hw-1-submissions/hw-1-cy/", "cy: # cy")
}

func TestAFolderOrAFileForEachStudent(t *testing.T) {
	expectEitherWay(t, "class", files{
		"README.md":          "",
		"ada.lee.py":         source("ada"),
		"ada.lee.pdf":        "",
		"bo/attempt 9/hw.py": source("9"),
		"bo/attempt10/hw.py": source("10"),
		"cy.zip":             zipOf(files{`cy\hw.py`: source("cy"), `cy\copy.py`: source("cy")}),
		"di.docx":            "",
		"ed/hw.py":           "def Step(me): pass",
		"flo/hw.py":          source("file"),
		"flo/link.txt":       link("link"),
		"gus.py":             link("gus"),
		"hal.txt":            link("hal")[:70],
		"io/hw.py":           source("0"),
		"io/hw (1).py":       source("1"),
	},
		"ada.lee: # ada",
		"bo: # 10 | judged attempt10/hw.py as the latest attempt",
		"cy: # cy",
		"di: there is no script…",
		"ed: def Step(me): pass",
		"flo: # file | it is unclear which script counts: judged hw.py, but there is another in link.txt",
		"gus: # gus",
		"hal: no script could be read: hal.txt: the script in this link is damaged or cut short…",
		"io: # 1 | judged hw (1).py as the latest attempt",
	)
	expect(t, "class/ada.lee.py class/ed class/gus.py", "ada.lee: # ada", "ed…", "gus…")
}

func TestNamesThatOnlyLookLikeCanvasStayApart(t *testing.T) {
	all := files{"dated/hw_2026_05_ada.py": source("a"), "dated/hw_2026_05_bo.py": source("b")}
	for i := range 5 {
		all[fmt.Sprintf("numbered/hw_1_470%d_x.py", i)] = source("x")
	}
	save(t, all)
	expect(t, "dated", "hw_2026_05_ada: # a", "hw_2026_05_bo: # b")
	expect(t, "numbered", slices.Repeat([]string{"hw_1_470…"}, 5)...)
}

func TestWhereNamesDoNotTellTheNewestFileCounts(t *testing.T) {
	save(t, files{"c/ada/a.py": source("new"), "c/ada/b.py": source("old"), "c/bo.py": source("bo")})
	if err := os.Chtimes("c/ada/b.py", time.Time{}, time.Now().Add(-time.Hour)); err != nil {
		t.Fatal(err)
	}
	expect(t, "c", "ada: # new | it is unclear…", "bo: # bo")
}

func TestABadArchiveHarmsOnlyItsStudent(t *testing.T) {
	deep, many := zipOf(files{"hw.py": source("deep")}), files{}
	for range mostNesting {
		deep = zipOf(files{"z.zip": deep})
	}
	for i := range mostFiles + 1 {
		many[fmt.Sprint(i, ".dat")] = ""
	}
	locked := []byte(zipOf(files{"hw.py": source("locked")}))
	locked[bytes.Index(locked, []byte("PK\x01\x02"))+8] |= 1
	huge := zipOf(files{"huge.txt": strings.Repeat("0", mostTextBytes+1)})
	save(t, files{"c.zip": zipOf(files{
		"a/1.zip": huge, "a/2.zip": huge, "a/3.zip": huge, "a/4.zip": huge,
		"b.zip":           deep,
		"c.zip":           zipOf(many),
		"d.zip":           deep[:40],
		"e.zip":           string(locked),
		"../../f/../x.py": source("climber"),
		"g/hw.py":         source("g"),
		"g/broken.zip":    "",
		"h\x81ls.py":      source("code page"),
	})})
	expect(t, "c.zip",
		"a: no script could be read: 1.zip/huge.txt: it is larger than the limit of 25 MB…",
		"b: no script could be read: b.zip/z.zip/z.zip/z.zip: zips are nested deeper than the limit of 3",
		"c: no script could be read…",
		"d: no script could be read: d.zip: it is not a zip, or is damaged…",
		"e: no script could be read: e.zip/hw.py: it is locked with a password",
		"f: # climber",
		"g: # g | not all could be read: broken.zip…",
		"hüls: # code page",
	)
	submissions, _, _ := Find([]string{"c.zip"})
	for i, want := range map[int]string{0: "hand-in is larger than the limit of 100 MB", 2: "more files than the limit of 2,000"} {
		if got := summary(submissions[i]); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if budget, _ := filepath.Glob("*"); len(budget) != 1 {
		t.Errorf("it wrote %q", budget)
	}
}

func TestALinkToAnotherFileIsNotFollowed(t *testing.T) {
	save(t, files{"c/ada/hw.py": source("ada"), "c/bo/.git/HEAD": ""})
	if err := os.Symlink("../ada/hw.py", "c/bo/hw.py"); err != nil {
		t.Skip(err)
	}
	expect(t, "c", "ada: # ada", "bo: no script could be read: hw.py: it is not a plain file…")
}

func TestANotebookGivesStepAndWhatItNeeds(t *testing.T) {
	var cells []map[string]any
	for _, code := range []string{
		"%matplotlib inline\n!pip install x\nimport matplotlib.pyplot as plt\nimport math",
		"TASK = 'broadcast'\nTABLE = []",
		"def step(me):\n    an earlier draft",
		"%%time\nfor i in range(3):\n    TABLE.append(i)",
		"def pick(me):\n    return TABLE[me.id\n        % 3]",
		"%%writefile hw.py\ndef step(me):\n    n = math.floor(pick(me))  # not xs\n    return push(n)",
		"n = 5\nxs = [1]\nstep = 2\nplt.plot(xs)",
		"%%bash\nTASK=none",
	} {
		cells = append(cells, map[string]any{"cell_type": "code", "source": strings.SplitAfter(code, "\n")})
	}
	cells = append(cells, map[string]any{"cell_type": "markdown", "source": "def step(me): in words"})
	book, _ := json.Marshal(map[string]any{"cells": cells})
	save(t, files{"hw.ipynb": string(book), "cut.ipynb": string(book[:50])})
	h, _ := Single([]string{"hw.ipynb"})
	want := "import math\n\nTASK = 'broadcast'\nTABLE = []\n\nfor i in range(3):\n    TABLE.append(i)\n\n" +
		"def pick(me):\n    return TABLE[me.id\n        % 3]\n\n" +
		"def step(me):\n    n = math.floor(pick(me))  # not xs\n    return push(n)\n"
	if got := h.Script(); got.Source != want || got.Remarks[0] != "the script is the notebook's cells 2, 4, 5 and 6" {
		t.Errorf("got %+v", got)
	}
	expect(t, "cut.ipynb", "cut: no script could be read: cut.ipynb: it is not a notebook…")
}
