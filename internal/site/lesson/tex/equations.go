// This file numbers equations as LaTeX would, across all formulas of a lesson.

package tex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	numberedEnvironment = regexp.MustCompile(
		`(?s)\\begin\{(equation|displaymath|align|alignat|flalign|gather|multline|eqnarray)(\*?)\}(.*?)\\end\{(?:equation|displaymath|align|alignat|flalign|gather|multline|eqnarray)\*?\}`,
	)
	labelCommand    = regexp.MustCompile(`\\label\s*\{([^}]*)\}`)
	tagCommand      = regexp.MustCompile(`\\tag\b\*?`)
	noNumber        = regexp.MustCompile(`\\(nonumber|notag)\b`)
	rowToken        = regexp.MustCompile(`(?s)\\begin\b|\\end\b|\\.|[{}]`)
	alignedRelation = regexp.MustCompile(`&([^&]*)&`)
)

// number gives a \tag to each row that LaTeX would number, or that has a label.
func (s *Scope) number(f *Formula) {
	at := numberedEnvironment.FindStringSubmatchIndex(f.Expanded)
	if at == nil {
		f.Expanded = s.numberRow(f, f.Expanded, false)
		f.IsDisplay = f.IsDisplay || tagCommand.MatchString(f.Expanded)
		return
	}
	f.IsDisplay = true
	name, body := f.Expanded[at[2]:at[3]], f.Expanded[at[6]:at[7]]
	before, after, isNumbered := f.Expanded[:at[0]], f.Expanded[at[1]:], at[4] == at[5] && name != "displaymath"
	if name == "equation" || name == "displaymath" {
		f.Expanded = s.numberRow(f, before+body+after, isNumbered)
		return
	}
	rows := splitRows(body + strings.Join(labelCommand.FindAllString(after, -1), ""))
	if name == "multline" {
		marks := strings.Join(labelCommand.FindAllString(body, -1), "")
		rows = []string{labelCommand.ReplaceAllString(body, "") + marks}
	}
	for i, row := range rows {
		if name == "eqnarray" {
			row = alignedRelation.ReplaceAllString(row, "&$1 ")
		}
		rows[i] = s.numberRow(f, row, isNumbered)
	}
	if name == "eqnarray" || name == "flalign" {
		name = "align"
	}
	f.Expanded = before + `\begin{` + name + "*}" + strings.Join(rows, `\\`) + `\end{` + name + "*}" +
		labelCommand.ReplaceAllString(after, "")
}

func splitRows(body string) (rows []string) {
	depth, from := 0, 0
	for _, at := range rowToken.FindAllStringIndex(body, -1) {
		switch body[at[0]:at[1]] {
		case "{", `\begin`:
			depth++
		case "}", `\end`:
			depth--
		case `\\`:
			if depth == 0 {
				rows = append(rows, body[from:at[0]])
				from = at[1]
			}
		}
	}
	return slices.DeleteFunc(append(rows, body[from:]), func(row string) bool { return strings.TrimSpace(row) == "" })
}

func (s *Scope) numberRow(f *Formula, row string, isNumbered bool) string {
	labels := labelCommand.FindAllStringSubmatch(row, -1)
	isNumbered = isNumbered && !noNumber.MatchString(row) || labels != nil
	row = noNumber.ReplaceAllString(labelCommand.ReplaceAllString(row, ""), "")
	var tag string
	if at := tagCommand.FindStringIndex(row); at != nil {
		tag, _, _ = cutArgument(row[at[1]:])
	} else if isNumbered {
		s.equations++
		tag = strconv.Itoa(s.equations)
		row += `\tag{` + tag + "}"
	}
	for _, label := range labels {
		f.labels = append(f.labels, Label{label[1], tag})
	}
	return row
}
