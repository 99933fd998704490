package textfile

import "testing"

func TestCellsStayText(t *testing.T) {
	for text, want := range map[string]string{
		"I:3 II:4": "I:3 II:4", "-5": "-5", "a=b": "a=b", "": "",
		"=1+1": "'=1+1", "@a": "'@a", "-Inf": "'-Inf", "'=a": "''=a", " +a": "' +a", "\t=a": "\"'\t=a\"",
		"a;=1+1;b.py": `"a;=1+1;b.py"`, `Lee, "A"`: `"Lee, ""A"""`, "a\nb": "\"a\nb\"", " a": `" a"`,
	} {
		if got := CSVRow([]string{text, "x"}); got != want+",x\n" {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
