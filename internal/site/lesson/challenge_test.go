package lesson

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

func TestEachChallengeHasASolutionThatIsNowhereInTheAssets(t *testing.T) {
	assets := os.DirFS("../../../assets")
	read := func(files fs.FS, name string) string {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	challenges, _ := fs.Glob(assets, "challenges/*.md")
	examples, _ := fs.Glob(assets, "scripts/*.py")
	if len(challenges) < 8 || len(examples) < 6 {
		t.Fatalf("found %v and %v", challenges, examples)
	}
	// All the code that the site holds: the examples, and each block in a challenge or the reference.
	var given []string
	for _, name := range examples {
		given = append(given, read(assets, name))
	}
	for _, name := range append(challenges, "scripts/reference/reference.md") {
		for _, block := range regexp.MustCompile("(?s)```python[^\n]*\n(.*?)```").FindAllStringSubmatch(read(assets, name), -1) {
			given = append(given, block[1])
		}
	}
	for _, name := range challenges {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			challenge, err := ReadChallenge(assets, name)
			if err != nil {
				t.Fatal(err)
			}
			judge := func(source string) grade.Verdict {
				verdict, err := challenge.Rules.Grade(t.Context(), source, nil, run.Browser, nil)
				if err != nil {
					t.Fatal(err)
				}
				return verdict
			}
			if verdict := judge(read(os.DirFS("testdata/solutions"), slugOf(path.Base(name))+".py")); !verdict.Passed {
				t.Errorf("the solution fails: %s", verdict.Reason)
			}
			if verdict := judge(challenge.Start); verdict.Passed || challenge.Start != "" && len(verdict.Marks) == 0 {
				t.Errorf("the starting code should run and miss a goal: %+v", verdict)
			}
			for _, source := range given {
				if judge(source).Passed {
					t.Errorf("this is in the site, and solves it:\n%s", source)
				}
			}
		})
	}
}

func TestAChallengesMistakeHasItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"# A\n\n```challenge\ngoal: fast\n```\n":                               "line 3: goal:",
		"# A\n\n```challenge\ngoal: steps<3\nsettings: algorithm=quick\n```\n": "line 3: algorithm:",
		"# A\n\n<!--\n```challenge\ngoal: steps<3\n```\n-->\n":                 "no code block marked challenge",
	} {
		_, err := ReadChallenge(fstest.MapFS{"a.md": {Data: []byte(text)}}, "a.md")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
