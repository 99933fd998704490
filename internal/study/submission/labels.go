package submission

import (
	"cmp"
	"path"
	"regexp"
	"strings"
)

// This file parses the names that course systems give to the files and folders in a download.

// System is the course system that a download comes from.
type System string

// The systems. Plain is a folder or a file for each student.
const (
	Plain     System = ""
	Moodle    System = "Moodle"
	Canvas    System = "Canvas"
	Classroom System = "GitHub Classroom"
)

// Student is the author of a submission, which may be a group.
type Student struct {
	Name string
	// ID is the student's number or login in the course system, and may be empty.
	ID     string
	System System
}

func (s Student) String() string {
	if s.Name == "" || s.ID == "" || s.ID == s.Name {
		return cmp.Or(s.Name, s.ID)
	}
	return s.Name + " (" + s.ID + ")"
}

var (
	// moodleName matches NAME_ID_assignsubmission_KIND. The default group has no ID. In a download without
	// folders, the file's own name follows.
	moodleName = regexp.MustCompile(`^(.*?)(?:_(\d+))?_assignsubmission_[a-z0-9]+(?:_(.*))?$`)
	// canvasName matches the student, a mark if late, and the ID. Then come the upload's number and name, or
	// else text.html or link.html.
	canvasName = regexp.MustCompile(
		`^(?:(LATE_)?anon_([[:alnum:]]{5})|([\pL\pM\pN_]*?)_(LATE_|late_)?(\d+))_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
)

// label is the information in the name of a file or a folder in a download.
type label struct {
	Student
	// file is the name that the student gave it.
	file   string
	isLate bool
	// upload is Canvas's number for it, which grows with time.
	upload string
}

// readLabel parses the name of an item in the folder called parent. It returns the zero label for a plain
// name.
func readLabel(parent, name string) label {
	if m := moodleName.FindStringSubmatch(name); m != nil {
		return label{Student: Student{m[1], m[2], Moodle}, file: m[3]}
	}
	if slug, found := strings.CutSuffix(strings.TrimSuffix(parent, ".zip"), "-submissions"); found {
		if login, found := strings.CutPrefix(name, slug+"-"); found {
			return label{Student: Student{login, login, Classroom}}
		}
	}
	m := canvasName.FindStringSubmatch(name)
	if m == nil {
		return label{}
	}
	student := Student{m[3], m[5], Canvas}
	if m[2] != "" {
		student = Student{"anon", m[2], Canvas}
	}
	return label{student, m[7] + m[8], m[1]+m[4] != "", m[6]}
}

// readLabels reads the names in one folder, and counts the students that they name.
func readLabels(parent string, items []item) (labels []label, students int) {
	for _, item := range items {
		labels = append(labels, readLabel(parent, item.name))
	}
	isCanvas, all := mayBeCanvas(labels), map[Student]bool{}
	for i, l := range labels {
		if l.System == Canvas && !isCanvas {
			labels[i] = label{}
		} else if l.System != Plain {
			all[l.Student] = true
		}
	}
	return labels, len(all)
}

// mayBeCanvas reports whether names that match Canvas's pattern really come from Canvas, since
// hw_2024_05_ada.py matches it too. Canvas gives no two uploads the same number, and a class is not one
// student with many files.
func mayBeCanvas(labels []label) bool {
	uploads, students := map[string]string{}, map[Student]bool{}
	for _, l := range labels {
		if l.System == Canvas {
			students[l.Student] = true
		}
		if l.upload == "" {
			continue
		}
		// A group's members may share an upload, and a zip may stand beside the folder that it was unpacked into.
		file := stem(l.file)
		if other, has := uploads[l.upload]; has && other != file {
			return false
		}
		uploads[l.upload] = file
	}
	return len(students) > 1 || len(uploads) < 5
}

// stem returns a file's name without its extension.
func stem(name string) string {
	if strings.HasSuffix(strings.ToLower(name), ".py.txt") {
		return name[:len(name)-len(".py.txt")]
	}
	return strings.TrimSuffix(name, path.Ext(name))
}
