// Package submission finds the students in a download from Moodle, Canvas or GitHub Classroom, or in a plain
// folder, and the script that each student submitted.
package submission

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Submission holds all the files that one student submitted.
type Submission struct {
	Student
	files []file
}

// file is an entry of a submission, under the name that the student gave it. isLate and upload are those of
// its label.
type file struct {
	entry
	isLate bool
	upload string
}

// item is a file or a folder in a download. entries lists it with its contents at any depth.
type item struct {
	name    string
	entries []entry
}

func (i item) isFile() bool {
	return !slices.ContainsFunc(i.entries, func(e entry) bool { return e.isFolder || len(e.name) > 1 })
}

// toSubmission converts the item to a submission, and removes what the course system added to the names of its
// files.
func (i item) toSubmission(l label) Submission {
	sub := Submission{Student: l.Student}
	for _, e := range i.entries {
		switch {
		case l.file != "":
			e.name = slices.Concat([]string{l.file}, e.name[1:])
		case len(e.name) > 1:
			e.name = e.name[1:]
		}
		sub.files = append(sub.files, file{e, l.isLate, l.upload})
	}
	return sub
}

// children lists the items directly inside a folder or a zip, sorted by name.
func (i item) children() (items []item, err error) {
	entries := i.entries
	if i.isFile() {
		budget := byteBudget(mostBytes)
		if entries, err = budget.unzip(entries[0]); err != nil {
			return nil, err
		}
	}
	positions := map[string]int{}
	for _, e := range entries {
		e.name = e.name[1:]
		if len(e.name) == 0 {
			continue
		}
		if _, has := positions[e.name[0]]; !has {
			positions[e.name[0]] = len(items)
			items = append(items, item{name: e.name[0]})
		}
		item := &items[positions[e.name[0]]]
		item.entries = append(item.entries, e)
	}
	slices.SortFunc(items, func(a, b item) int { return strings.Compare(a.name, b.name) })
	return items, nil
}

func (i item) canOpen() bool { return !i.isFile() || i.entries[0].isZip() }

// itemAt returns the item at a path on disk.
func itemAt(path string) (item, error) {
	info, err := os.Stat(path)
	if err != nil {
		return item{}, setting.Refuse("grade", "%s: %v", path, textfile.WithoutPath(err))
	}
	whole, _ := filepath.Abs(path)
	name := decodeName(filepath.Base(whole))
	return item{name, listDisk(path, []string{name}, info)}, nil
}

// Single treats all the paths as the submission of one student.
func Single(paths []string) (Submission, error) {
	var all Submission
	for _, path := range paths {
		item, err := itemAt(path)
		if err != nil {
			return all, err
		}
		all.files = append(all.files, item.toSubmission(label{}).files...)
	}
	return all, nil
}

// collector collects the submissions of a download.
type collector struct {
	submissions []Submission
	// positions gives the position of each student's submission.
	positions map[owner]int
	notes     []string
}

// owner identifies a student. A name without a course system is unique only within its folder.
type owner struct {
	Student
	folder string
}

// Find returns a submission for each student in the named folders and zips, and for each other named file. The
// notes name the files that belong to no student.
func Find(paths []string) (submissions []Submission, notes []string, err error) {
	c := collector{positions: map[owner]int{}}
	for _, path := range paths {
		download, err := itemAt(path)
		if err != nil {
			return nil, nil, err
		}
		// With several paths, as a shell makes of class/*, a folder or a zip may be one student's submission.
		parent := filepath.Dir(filepath.Clean(path))
		l := readLabel(filepath.Base(parent), download.name)
		if l.System != Plain || !download.canOpen() || len(paths) > 1 && download.classItems(true) == nil {
			c.add(download, l, parent)
			continue
		}
		items, err := download.children()
		if err != nil {
			return nil, nil, setting.Refuse("grade", "%s: %v", path, err)
		}
		c.addAll(download.name, path, items, 0)
	}
	switch {
	case c.submissions == nil:
		err = setting.Refuse("grade", "there is nothing to judge; name a zip or a folder with the students' hand-ins")
	case len(c.submissions) > mostStudents:
		err = setting.Refuse("grade", "there are %s hand-ins, and the limit is %s; judge them in parts",
			words.Count(len(c.submissions)), words.Count(mostStudents))
	}
	return c.submissions, c.notes, err
}

// mostWrappers bounds how many folders and zips may be nested around the students' submissions.
const mostWrappers = 4

// addAll adds the submissions among the items of the folder with this name and path. wrappers counts the
// folders and zips already opened to reach it.
func (c *collector) addAll(name, path string, items []item, wrappers int) {
	items = slices.DeleteFunc(items, func(i item) bool {
		first := i.entries[0]
		isLecturers := i.isFile() && (first.extension() == ".csv" || first.isReadme()) &&
			readLabel(name, i.name).System == Plain
		if isLecturers {
			c.skip(i)
		}
		return isLecturers
	})
	labels, _ := readLabels(name, items)
	labelled := slices.DeleteFunc(slices.Clone(labels), func(l label) bool { return l.System == Plain })
	isFromSystem := 2*len(labelled) >= len(items)
	for i, item := range items {
		if labels[i].System != Plain {
			c.add(item, labels[i], path)
		} else if inner := item.classItems(len(items) == 1); inner != nil && wrappers < mostWrappers {
			c.addAll(item.name, path+"/"+item.name, inner, wrappers+1)
		} else if isFromSystem && !item.canOpen() && item.countScripts() == 0 {
			c.skip(item)
		} else {
			c.add(item, label{}, path)
		}
	}
}

// classItems returns the items in a folder or a zip that holds a whole class, and nil if it looks like one
// student's work. isAlone says that it has no siblings, which makes a class more likely.
func (i item) classItems(isAlone bool) []item {
	if !i.canOpen() {
		return nil
	}
	items, _ := i.children()
	if _, students := readLabels(i.name, items); students > 1 || isAlone && (students > 0 || i.countScripts() > 1) {
		return items
	}
	return nil
}

// countScripts counts the scripts in the item.
func (i item) countScripts() int { return len(i.toSubmission(label{}).search().found) }

// add adds an item's files to its student's submission. Without a course system, the item's name is the
// student's.
func (c *collector) add(i item, l label, folder string) {
	who := owner{Student: l.Student}
	if l.System == Plain {
		l.Name = i.name
		if i.isFile() {
			l.Name = stem(i.name)
		}
		who = owner{l.Student, folder}
	}
	if _, has := c.positions[who]; !has {
		c.positions[who] = len(c.submissions)
		c.submissions = append(c.submissions, Submission{Student: l.Student})
	}
	sub := &c.submissions[c.positions[who]]
	sub.files = append(sub.files, i.toSubmission(l).files...)
}

func (c *collector) skip(i item) {
	c.notes = append(c.notes, fmt.Sprintf("Skipped %s: it is no student's.", words.Printable(i.entries[0].fullPath)))
}
