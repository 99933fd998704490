package gradebook

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/gossiplab/gossiplab/internal/study/submission"
)

func moodle(name, id string) submission.Student {
	return submission.Student{Name: name, ID: id, System: submission.Moodle}
}

func canvas(id string) submission.Student {
	return submission.Student{Name: "x", ID: id, System: submission.Canvas}
}

// fill gives the first student a half of the maximum, the second a quarter, and so on.
func fill(sheet, column string, students ...submission.Student) (filled, notes string, err error) {
	b, err := Read(strings.NewReader(sheet), column)
	if err == nil {
		err = b.Match(students)
	}
	if err != nil {
		return "", "", err
	}
	var marks []Mark
	for i := range students {
		marks = append(marks, Mark{Points: b.Maximum / float64(int(2)<<i), Feedback: "ok"})
	}
	var out strings.Builder
	err = b.Fill(&out, marks)
	return out.String(), strings.Join(b.Notes, "\n"), err
}

// expect checks how a sheet is filled in. Text between « and » is absent before and expected after.
func expect(t *testing.T, sheet, column string, students []submission.Student, wantedNotes ...string) {
	t.Helper()
	sheet = strings.ReplaceAll(sheet, "«ok»", "«<p>Gossip Lab: ok</p>»")
	var blank, want strings.Builder
	for i, part := range strings.Split(strings.ReplaceAll(sheet, "»", "«"), "«") {
		want.WriteString(part)
		if i%2 == 0 {
			blank.WriteString(part)
		}
	}
	got, notes, err := fill(blank.String(), column, students...)
	if err != nil || got != want.String() {
		t.Errorf("error %v, got\n%s\nwant\n%s", err, got, &want)
	}
	for _, note := range wantedNotes {
		if !strings.Contains(notes, note) {
			t.Errorf("no %q in\n%s", note, notes)
		}
	}
}

const worksheet = "\ufeff" + `Identifier,"Full name",Status,Grade,"Maximum grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 11","Ada Lee",Submitted,«10»,20.00,Yes,"Monday, 5 May, 9:15",-,«ok»
"Participant 12","Ada Lee",Submitted,«5»,20.00,Yes,-,-,«ok»
"Participant 13","=Bo ""B""","No submission",,20.00,Yes,-,-,"Two
lines"
`

var adas = []submission.Student{moodle("Ada Lee", "11"), moodle("Ada Lee", "12")}

func TestMoodlesWorksheetChangesOnlyInGradeAndFeedback(t *testing.T) {
	students := []submission.Student{adas[0], adas[1], moodle("Ada Lee", "99")}
	for _, sheet := range []string{
		worksheet,
		strings.ReplaceAll(worksheet, "\n", "\r\n"),
		strings.ReplaceAll(worksheet, "\n", "\r"),
		strings.NewReplacer(", ", ", ", ",", ";", "20.00", "20").Replace(worksheet),
		strings.ReplaceAll(worksheet, ",", "\t"),
		"Details,,,Values,,,,,\n" + worksheet[3:],
		"sep=,\nWeek 3,,,,\n\n" + worksheet[3:] + ",,,\nMean,,,3\n",
		strings.ReplaceAll(worksheet, ",«ok»", "«,<p>Gossip Lab: ok</p>»"),
	} {
		expect(
			t,
			sheet,
			"",
			students,
			`Only in the sheet: =Bo "B" (13)`,
			"Only in the download: Ada Lee (99), who has no row",
		)
	}
}

const french = `Identifiant,Nom complet,Numéro,Statut,Note,Note maximale,Modifiable,Modification (travail),Modification (note),Feedback
Participant11,Ada Lee,,Remis,«"2,5"»,"5,00",Oui,"lundi 5 mai, 09:15",-,«ok»
Participant12,Ada Lee,7,Remis - 2 jours en retard - ,«"1,25"»,"5,00",Oui,-,-,«<p>Gossip Lab: ok Moodle says: Remis - 2 jours en retard.</p>»
`

func TestAnotherLanguageIsReadByItsColumns(t *testing.T) {
	expect(
		t,
		french,
		"",
		adas,
		`Filling "Note"`,
		`and "Feedback"`,
		`Ada Lee (12): Moodle says "Remis - 2 jours en retard"`,
	)
	expect(t, "Qui,,,,Combien\n"+french, "", adas)
	expect(t, strings.Replace(french, "\n", "\n,,,,(pts),(pts),,,,\n", 1), "", adas)
	twoNumbers := "标识,全名,甲,乙,状态,成绩,最高成绩,可改\n参与者11,Ada Lee,,7,已交,«2»,4,是\n参与者12,Ada Lee,,7,已交,«1»,4,是\n"
	expect(t, twoNumbers, "成绩", adas, "no column for feedback")
	_, _, err := fill(strings.NewReplacer("«2»", "", "«1»", "").Replace(twoNumbers), "", adas...)
	if err == nil || !strings.Contains(err.Error(), `--column: "甲" or "成绩"`) {
		t.Errorf("got %v", err)
	}
}

func TestEncodingsLoseNothing(t *testing.T) {
	const sheet = "ID;Имя;Статус;Оценка;Максимум\r\nУчастник 11;Ада;Сдано;%;8,00\r\n"
	blank, filled := strings.Replace(sheet, "%", "", 1), strings.Replace(sheet, "%", "4", 1)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(blank)
	legacy, _ := charmap.Windows1251.NewEncoder().String(blank)
	legacyFilled, _ := charmap.Windows1251.NewEncoder().String(filled)
	for sheet, want := range map[string]string{utf16: "\ufeff" + filled, legacy: legacyFilled} {
		if got, notes, err := fill(sheet, "", moodle("Ада", "11")); got != want || !strings.Contains(notes, "UTF-8") {
			t.Errorf("got %q, %q, %v", got, notes, err)
		}
	}
}

func TestAGroupsMarkGoesToItsMembersAndNotToItsNumber(t *testing.T) {
	const sheet = `Identifier,Full name,Status,Group,Grade,Maximum Grade
Participant 1,Ada,Submitted,R&D 1-1,«4»,8
Participant 2,Bo,Submitted,R&D 1-1,«4»,8
Participant 3,Cy,Submitted,R&D 11,«2»,8
Participant 4,Di,No submission,Other,,8
Participant 5,Ed,Submitted,Old,«1»,8
`
	groups := []submission.Student{
		moodle("RD 1-1", "4"),
		moodle("RD 11", "1"),
		moodle("Old-Ed", "5"),
		moodle("Gone", "4"),
	}
	expect(t, sheet, "", groups, "Only in the download: Gone (4)")
	expect(t, strings.Replace(sheet, "Group", "Groupe", 1), "", groups)
}

func TestKnownHeadingsMayStandInAnyOrder(t *testing.T) {
	expect(
		t,
		"Maximum Grade,Grade,Status,Full name,Identifier\n8,«4»,Draft,,Participant 11\n",
		"",
		adas[:1],
		`says "Draft"`,
	)
}

func TestAnonymousMarkingGoesByNumber(t *testing.T) {
	expect(t, "ID,Status,Bewertung,Bestwertung\nTeilnehmer/in7,Abgegeben,«4»,8\nTeilnehmer/in8,Nein,,8\n", "",
		[]submission.Student{moodle("Teilnehmerin", "7")})
}

func TestFillingAgainReplacesOnlyOurOwnFeedback(t *testing.T) {
	sheet := "Identifier,Full name,Status,Grade,Maximum grade,Grade can be changed,Feedback comments\n" +
		"Participant 1,Ada,Submitted,3.00,8,Yes,\"Well, <b>done</b><p>Gossip Lab: old</p>\"\n" +
		"Participant 2,Bo,Submitted,3.00,8,No,\nParticipant 3,Cy,Submitted,5.00,8,Yes,\n"
	b, _ := Read(strings.NewReader(sheet), "")
	var out strings.Builder
	_ = b.Match([]submission.Student{moodle("Ada", "1"), moodle("Bo", "2"), moodle("Cy", "3")})
	_ = b.Fill(
		&out,
		[]Mark{{Points: 8, Feedback: "=é\n</p><img>", Link: "http://x/?a&b"}, {Points: 8}, {HasNoScript: true}},
	)
	want := strings.NewReplacer("3.00,8,Yes", "8,8,Yes",
		"old", `=&#233;&#10;&lt;/p&gt;&lt;img&gt; <a href=""http://x/?a&amp;b"">Replay it</a>.`).Replace(sheet)
	notes := strings.Join(b.Notes, "\n")
	if out.String() != want || !strings.Contains(notes, "Ada (1) had 3.00, and now has 8") ||
		!strings.Contains(
			notes,
			"Cy (3) keeps 5.00",
		) || !strings.Contains(notes, "Bo (2) earned 8, but is left as it is") {
		t.Errorf("got\n%s\n%s", &out, notes)
	}
}

const gradebook = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7),Gossip (8),Current Score (2026)
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,"1,000.00",(read only)
"Lee, Ada",21,s1,alee@example.edu,A,4.00,«500»,80.00
"Lee, Ada",22,s2,alee2@example.edu,A,,«250»,
"Núñez, Bo",23,s3,bn@example.edu,A,,«125»,
"Ng, Cy",24,s4,cy@example.edu,A,,EX,
"Student, Test",25,,1f2e,A,,,
`

func TestCanvasGradebook(t *testing.T) {
	students := []submission.Student{canvas("21"), canvas("22"), canvas("23"), canvas("24")}
	for _, column := range []string{"gossip", "Gossip (8)", "8"} {
		expect(t, gradebook, column, students, `Ng, Cy (24) earned 62.5, but is left as it is: the sheet has "EX"`,
			"Only in the sheet: Student, Test (25)")
	}
	expect(
		t,
		"LastName;FirstName;ID;SIS Login ID;Section;Übung (8)\n    Points Possible;;;;;5,00\nLee;Ada;21;a;A;«2,5»\n",
		"",
		[]submission.Student{{Name: "Ada_Lee"}},
	)
}

func TestSubmissionsFromAnotherSystemMatchByLoginOrUniqueName(t *testing.T) {
	expect(t, gradebook, "8", []submission.Student{
		{Name: "alee", ID: "alee", System: submission.Classroom}, {Name: "S2"}, moodle("Bo Nunez", "25"),
		{Name: "ada-lee"}, {Name: "cy"}, {Name: "ng cy"},
	}, "ada-lee, whose name fits 2 rows", "cy, whose row fits another hand-in too")
}

func TestARefusalNamesItsCause(t *testing.T) {
	plain := strings.NewReplacer("«10»", "", "«5»", "", "«ok»", "", "«", "", "»", "")
	moodleSheet, canvasSheet := plain.Replace(worksheet), plain.Replace(gradebook)
	header, body, _ := strings.Cut(moodleSheet, "\n")
	for _, c := range []struct{ sheet, column, want string }{
		{"", "", "empty"},
		{"PK\x03\x04", "", "save the sheet as CSV"},
		{"name,mail,mark\nAda,a@b,\n", "", "neither Moodle's"},
		{body, "", "header is missing"},
		{header, "", "no students"},
		{moodleSheet + `"Participant 14`, "", "line 6: a quote is not closed"},
		{moodleSheet + "Participant 14,Lee, Cy,-,,20.00,Yes,-,-,x", "", "line 6 has 10 cells"},
		{moodleSheet + "Participant 14,Cy,-,,30.00,Yes,-,-,", "", "line 6: \"Maximum grade\" is \"30.00\""},
		{strings.Replace(moodleSheet, "Maximum grade", "Scale", 1), "", "graded on a scale"},
		{"Identifiant,Nom,Note,Barème\nParticipant11,Ada,,\"non\noui\"", "", "graded on a scale"},
		{strings.ReplaceAll(moodleSheet, "20.00", "0.00"), "", "give the assignment points"},
		{strings.ReplaceAll(moodleSheet, "20.00", "1.000"), "", "ambiguous"},
		{strings.ReplaceAll(moodleSheet, "pant 1", "pant 5"), "", "is it the sheet of this assignment"},
		{moodleSheet, "Mark", `no column "Mark"; name the one to fill with --column: "Grade"`},
		{moodleSheet, "Status", `"Status" does not hold grades`},
		{canvasSheet, "", `--column: "Quiz (7)" or "Gossip (8)"`},
		{canvasSheet, "Essay", `no assignment "Essay"`},
		{strings.Replace(canvasSheet, "Points Possible", "", 1), "8", `"Points Possible" is missing`},
		{strings.Replace(canvasSheet, ",21,", ",2.1E+13,", 1), "8", "line 4: the ID"},
	} {
		if _, _, err := fill(c.sheet, c.column, adas...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
