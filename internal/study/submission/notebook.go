package submission

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// notebook is a Jupyter notebook.
type notebook struct {
	Cells []struct {
		Type   string `json:"cell_type"`
		Source lines  `json:"source"`
	} `json:"cells"`
}

// lines is the text of a cell, which a notebook stores as a string or as a list of lines.
type lines string

func (l *lines) UnmarshalJSON(data []byte) error {
	var list []string
	if json.Unmarshal(data, &list) != nil {
		return json.Unmarshal(data, (*string)(l))
	}
	*l = lines(strings.Join(list, ""))
	return nil
}

func parseNotebook(data []byte) (book notebook, err error) {
	if json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &book) != nil {
		return book, errors.New("it is not a notebook, or is damaged or cut short")
	}
	return book, nil
}

func (b notebook) text() string {
	var text strings.Builder
	for _, cell := range b.Cells {
		text.WriteString(string(cell.Source) + "\n")
	}
	return text.String()
}

var (
	// cellMagic matches a cell's %%command. A cell with a command that is not in pythonMagic is in another
	// language.
	cellMagic   = regexp.MustCompile(`^\s*%%(\w+)`)
	pythonMagic = []string{"writefile", "file", "time", "timeit", "capture", "prun"}
	// lineMagic matches IPython's own lines, such as %time or !ls. Indented lines do not match, since there %
	// or != continues an expression.
	lineMagic = regexp.MustCompile(`(?m)^(?:[%!?].*|[\w.]+\?\??|\w+ *= *[%!].*)$`)
	imported  = regexp.MustCompile(`(?m)^(?:from +\S+ +)?import +(.*)$`)
	// These find the names that a cell defines, changes and keeps local.
	defined  = regexp.MustCompile(`(?m)^(?:def +(\w+)|(\w+(?: *, *\w+)*) *(?::[^=\n]+)?=[^=])`)
	changed  = regexp.MustCompile(`(?m)^\s*(\w+)(?:\[.*\] *=[^=]|\.(?:append|extend|add|update|sort)\(| *[-+*]=)`)
	local    = regexp.MustCompile(`(?m)^[ \t]+(\w+(?: *, *\w+)*) *=[^=]|\bfor +([\w, ]+) +in\b|\bdef +\w+\((.*)\)`)
	notAName = regexp.MustCompile(`#.*|\.\w+|"[^"\n{]*"|'[^'\n{]*'`)
	word     = regexp.MustCompile(`[A-Za-z_]\w*`)
)

// captured returns the words in all that the pattern's groups match.
func captured(pattern *regexp.Regexp, code string) map[string]bool {
	names := map[string]bool{}
	for _, match := range pattern.FindAllStringSubmatch(code, -1) {
		for _, name := range word.FindAllString(strings.Join(match[1:], " "), -1) {
			names[name] = true
		}
	}
	return names
}

// script joins the last cell that defines step with the cells and imports that it depends on, which leaves out
// plots, tests and earlier drafts. remark names the cells that were taken.
func (b notebook) script() (source, remark string) {
	// definedIn lists, for each name, the cell that last defines it and the later cells that change it.
	codes, definedIn := make([]string, len(b.Cells)), map[string][]int{}
	var imports []string
	for i, cell := range b.Cells {
		code := strings.ReplaceAll(string(cell.Source), "\r\n", "\n")
		magic := cellMagic.FindStringSubmatch(code)
		if cell.Type != "code" || magic != nil && !slices.Contains(pythonMagic, magic[1]) {
			continue
		}
		imports = append(imports, imported.FindAllString(code, -1)...)
		codes[i] = imported.ReplaceAllString(lineMagic.ReplaceAllString(code, ""), "")
		for name := range captured(changed, codes[i]) {
			definedIn[name] = append(definedIn[name], i)
		}
		for name := range captured(defined, codes[i]) {
			if name != "step" || definesStep.MatchString(codes[i]) {
				definedIn[name] = []int{i}
			}
		}
	}
	if !slices.ContainsFunc(codes, definesStep.MatchString) {
		return "", ""
	}
	kept, needed := make([]bool, len(codes)), map[string]bool{}
	for queue := []string{"step", "after", "TASK", "UNTIL"}; len(queue) > 0; queue = queue[1:] {
		if needed[queue[0]] {
			continue
		}
		needed[queue[0]] = true
		for _, i := range definedIn[queue[0]] {
			if !kept[i] {
				kept[i] = true
				queue = append(queue, usedIn(codes[i])...)
			}
		}
	}
	var parts, numbers []string
	for _, line := range imports {
		if slices.ContainsFunc(word.FindAllString(imported.FindStringSubmatch(line)[1], -1),
			func(name string) bool { return needed[name] }) {
			parts = append(parts, line)
		}
	}
	for i, code := range codes {
		if kept[i] {
			parts, numbers = append(parts, strings.Trim(code, "\n")), append(numbers, strconv.Itoa(i+1))
		}
	}
	source = strings.Join(parts, "\n\n") + "\n"
	remark = fmt.Sprintf("the script is the notebook's cell %s", shortList(numbers))
	if len(numbers) > 1 {
		remark = strings.Replace(remark, "cell", "cells", 1)
	}
	return source, remark
}

// usedIn returns the names that a cell may take from other cells.
func usedIn(code string) []string {
	own := captured(local, code)
	names := word.FindAllString(notAName.ReplaceAllString(code, " "), -1)
	return slices.DeleteFunc(names, func(name string) bool { return own[name] })
}
