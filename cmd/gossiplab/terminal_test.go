//go:build unix

package main

import (
	"strings"
	"testing"
)

func TestFileNamesCannotSendTerminalCommands(t *testing.T) {
	const name = "a\x1b[2J\u009b"
	submissions(t, map[string]string{
		"in/" + name + ".py": `fail("\x1b[2J")`, "in/" + name + ".doc": "", name + ".txt": "a" + "\u009b b 1\nb c 2\n",
		name + ".py": "print('\\x1b[2J')\n" + goodScript, name + ".csv": "",
	})
	for _, line := range []string{
		"grade --goal steps<9 --n 8 in", "grade --goal steps<9 --n 8 --format csv in", "graph --edges NAME.txt",
		"run --n 8 --script NAME.py", "run --edges NAME.txt", "run --edges NAME.missing", "run --NAME",
	} {
		got := invoke(strings.ReplaceAll(line, "NAME", name), "")
		if remarks := got.stdout + got.stderr; strings.ContainsAny(remarks, "\x1b\u009b") ||
			!strings.Contains(remarks, `\x1b[2J`) {
			t.Errorf("%s: got %q", line, remarks)
		}
	}
}
