package main

import (
	"strings"
	"testing"
)

func TestEveryBroadcastStartsAtItsSource(t *testing.T) {
	workWith(t, map[string]string{
		"push.py": "TASK = 'broadcast'\ndef step(me):\n    if me.is_leader:\n        return push(me.random_neighbour())\n",
	})
	for _, algorithm := range []string{"broadcast-push", "rumor", "script --script push.py"} {
		succeed(t, "run --n 50 --max-steps 1 --source 17 --trace trace.csv --algorithm "+algorithm)
		rows := strings.Split(contentOf(t, "trace.csv"), "\n")
		if len(rows) != 3 || strings.Split(rows[1], ",")[2] != "17" {
			t.Errorf("%s begins with %q", algorithm, rows)
		}
	}
}

func TestASourceGoesByItsNameOrItsNumber(t *testing.T) {
	workWith(t, map[string]string{"path.csv": "Ada,Bo\nBo,0\n0,Cy\nCy,5k\n"})
	const line = "run --algorithm broadcast-push --format json --edges path.csv --source "
	for source, want := range map[string]string{"ada": "0", `"0"`: "2", "5k": "4", "Bo,3": "1 3", "0..2": "0 1 2"} {
		var got []string
		for _, record := range parseRecords(t, succeed(t, line+source).stdout) {
			_, rest, _ := strings.Cut(record.Settings, "source=")
			got = append(got, rest[:1])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives the sources %v, want %s", source, got, want)
		}
	}
	expectText(t, succeed(t, line+"0").stderr, `In --source, 0 counts from 0 and is the node named "Ada"`)
	expectRefusal(t, line+"Di", `source: the graph has no node named "Di"`)
	expectRefusal(t, line+"5", "source: there is no node 5")
}

func TestMessagesCallANodeByItsName(t *testing.T) {
	workWith(t, map[string]string{
		"ring.txt": "1 2\n2 3\n3 1\n",
		"say.py":   "def step(me):\n    print(me.id)\n    me.state[0] = 1 // (2 - me.id)\n",
	})
	const line = "run --edges ring.txt "
	expectRefusal(t, line+"--algorithm rumor --source 3", `for the node named 3, write "3" with the quotes`)
	got := invoke(line+"--script say.py", "")
	expectText(t, got.stderr, "node 1, step 1: 0")
	expectText(t, got.stderr, "line 3, node 3, step 1")
}
