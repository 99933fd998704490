package submission

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file chooses which of the scripts in a submission to grade.

// Script is the script chosen from a submission.
type Script struct {
	// File is the whole path, and Name is the part of it that the student chose.
	File, Name string
	Source     string
	// Err says why there is nothing to run.
	Err error
	// IsLate is true if the course system marks it late, and IsUnclear if another script may have been meant.
	IsLate, IsUnclear bool
	// Remarks explains both flags, and anything else that the reader of the verdict should know.
	Remarks []string
}

// ErrEmpty is the Err of a folder without files, such as a repository that nothing was pushed to.
var ErrEmpty = errors.New("there is no script: the hand-in is empty")

// Script searches the submission, and returns the script to grade.
func (sub Submission) Script() Script {
	var script Script
	s := sub.search()
	if s.found == nil && len(s.withoutStep) == 1 && s.problems == nil {
		s.found = s.withoutStep // running it gives the most useful error message
	}
	if s.found == nil {
		script.Err = s.notFoundError()
		script.IsLate = slices.ContainsFunc(sub.files, func(f file) bool { return f.isLate })
	} else {
		script = choose(s.found, sub.System)
		if s.problems != nil {
			script.IsUnclear = true
			script.Remarks = append(script.Remarks, "not all could be read: "+shortList(s.problems))
		}
	}
	if script.IsLate {
		script.Remarks = append(script.Remarks, fmt.Sprintf("%s marks it late", sub.System))
	}
	return script
}

var isDocument = regexp.MustCompile(`(?i)\.(pdf|docx?|odt)$`)

// notFoundError says why the search found no script.
func (s *search) notFoundError() error {
	switch {
	case s.problems != nil:
		return errors.New("no script could be read: " + shortList(s.problems))
	case s.seen == nil:
		return ErrEmpty
	}
	reason := "there is no script: nothing in " + shortList(s.seen) + " defines step, or is a link with a script"
	if slices.ContainsFunc(s.seen, isDocument.MatchString) {
		reason += " (PDF and Word files are not read)"
	}
	return errors.New(reason)
}

// shortList joins items into a phrase, and abbreviates a list of more than four.
func shortList(items []string) string {
	if len(items) > 4 {
		items = append(items[:3:3], fmt.Sprintf("%d more", len(items)-3))
	}
	return words.List(items, "and")
}

var (
	// attemptMark ends a name such as "hw (2)", "hw_v2" or "attempt 2".
	attemptMark = regexp.MustCompile(`(?i)(?: ?\((\d+)\)|(?:^|[ _-])(?:attempt|version|v)[ _-]?(\d+))$`)
	// canvasMark is what Canvas adds to a name that the student has used before.
	canvasMark = regexp.MustCompile(`-(\d+|[0-9a-f-]{36})$`)
)

// attempt splits a file's name into the part that all attempts at it share, and a key that sorts later
// attempts last.
func (c candidate) attempt(system System) (shared, order string) {
	order = fmt.Sprintf("%020s", c.upload)
	for i, part := range c.name {
		extension, number := path.Ext(part), ""
		part = strings.TrimSuffix(part, extension)
		if m := canvasMark.FindStringSubmatch(part); m != nil && i == 0 && system == Canvas {
			part, number = strings.TrimSuffix(part, m[0]), m[1]
		}
		if m := attemptMark.FindStringSubmatch(part); m != nil {
			part, number = strings.TrimSuffix(part, m[0]), m[1]+m[2]
		}
		shared, order = shared+"/"+part+extension, order+fmt.Sprintf("%020s", number)
	}
	return shared, order
}

// choose returns the latest attempt among the best-ranked candidates. If the names do not tell which that is,
// it takes the newest file and marks the result as unclear.
func choose(all []candidate, system System) Script {
	best := slices.MinFunc(all, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) }).rank
	all = slices.DeleteFunc(all, func(c candidate) bool { return c.rank > max(best, inLink) })
	latest := map[string]string{}
	for _, c := range all {
		shared, order := c.attempt(system)
		latest[shared] = max(latest[shared], order)
	}
	count := len(all)
	all = slices.DeleteFunc(all, func(c candidate) bool {
		shared, order := c.attempt(system)
		return order < latest[shared]
	})
	chosen := newest(all)
	script := Script{File: chosen.fullPath, Name: chosen.String(), Source: chosen.source, IsLate: chosen.isLate}
	if chosen.remark != "" {
		script.Remarks = append(script.Remarks, chosen.remark)
	}
	var others []string
	for _, c := range all {
		if strings.TrimSpace(c.source) != strings.TrimSpace(chosen.source) {
			others = append(others, c.String())
		}
	}
	if others != nil {
		script.IsUnclear = true
		script.Remarks = append(script.Remarks, fmt.Sprintf(
			"it is unclear which script counts: judged %s, but there is another in %s",
			chosen, shortList(slices.Compact(others))))
	} else if count > len(all) {
		script.Remarks = append(script.Remarks, fmt.Sprintf("judged %s as the latest attempt", chosen))
	}
	return script
}

// newest returns the best-ranked candidate that was uploaded or modified last. Times within a minute count as
// equal, since copying or cloning spreads them that much; the last name then wins.
func newest(all []candidate) candidate {
	byUpload := func(a, b candidate) int {
		return cmp.Or(
			cmp.Compare(b.rank, a.rank),
			cmp.Compare(len(a.upload), len(b.upload)),
			cmp.Compare(a.upload, b.upload),
		)
	}
	top := slices.MaxFunc(all, func(a, b candidate) int {
		return cmp.Or(byUpload(a, b), a.modified.Compare(b.modified))
	})
	chosen := top
	for _, c := range all {
		if byUpload(c, top) == 0 && top.modified.Sub(c.modified) < time.Minute && c.String() >= chosen.String() {
			chosen = c
		}
	}
	return chosen
}
