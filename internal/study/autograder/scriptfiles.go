package autograder

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// findScriptFiles lists the named files, and the scripts at any depth in the named folders. notes has a line
// for each other file in those folders.
func findScriptFiles(paths []string) (files []string, notes string, err error) {
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, "", setting.Refuse("grade", "%s: %v", path, textfile.WithoutPath(err))
		}
		if !info.IsDir() {
			files = append(files, path)
			continue
		}
		// The walk cannot fail, since every error becomes a note.
		_ = fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
			full, name := filepath.Join(path, inner), strings.ToLower(filepath.Base(inner))
			isHidden := inner != "." && (strings.HasPrefix(name, ".") || name == "__macosx")
			switch {
			case err != nil:
				notes += fmt.Sprintf("Skipped %s: %v.\n", words.Printable(full), textfile.WithoutPath(err))
			case isHidden && entry.IsDir():
				return fs.SkipDir
			case isHidden || entry.IsDir():
			case submission.IsScriptName(name):
				files = append(files, full)
			default:
				notes += fmt.Sprintf("Skipped %s: it does not end in .py or .star. To judge it, name it.\n",
					words.Printable(full))
			}
			return nil
		})
	}
	if files == nil {
		return nil, "", setting.Refuse(
			"grade",
			"there is nothing to judge; name script files, or a folder with files that end in .py or .star; "+
				"--by student also reads zips, notebooks and links",
		)
	}
	if notes != "" {
		notes += "--by student gives every student a row, and also reads zips, notebooks and links.\n"
	}
	return files, notes, nil
}

// ReadScriptFile returns the text of a script. Its errors leave naming the file to the caller.
func ReadScriptFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", textfile.WithoutPath(err)
	}
	defer file.Close()
	text, err := grade.ReadScript(file)
	return text, textfile.WithoutPath(err)
}
