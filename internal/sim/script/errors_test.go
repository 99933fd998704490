package script

import (
	"errors"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

func faultOf(t *testing.T, source string) string {
	t.Helper()
	_, err := start(t, source, "algorithm=script&n=40&graph=ring").Finish(knowledge.Effort{})
	if _, isOurs := errors.AsType[*Error](err); !isOurs {
		t.Errorf("%s\ngave %v", source, err)
		return ""
	}
	return err.Error()
}

// inStep makes lines the body of step, from line 2.
func inStep(lines ...string) string {
	return "def step(me):\n    " + strings.Join(lines, "\n    ") + "\n"
}

func TestErrorsSayWhereAndWhatToDo(t *testing.T) {
	for source, want := range map[string]string{
		"":                              "the script has no function step",
		"import random\n":               "line 1: a script cannot import. Use me.random()",
		"x = 1\nfrom math import log\n": "line 2: a script cannot import",
		"load('a', 'b')":                "line 1: a script cannot load",
		"class Node:\n    pass\n":       "line 1: there are no classes",
		"def step(me)\n    pass\n":      "line 1: this def needs a colon",
		"def step():\n    pass\n":       "line 1: write it as def step(me):",
		"def step(me: int):\n  pass\n":  "line 1: there are no type annotations",
		"def step(me):\npass\n":         "line 2: this line must be indented",
		"TASK = 'rumor'\n":              `line 1: TASK is "rumor"; use "gossip" or "broadcast"`,
		"task = 'broadcast'\n":          "line 1: write TASK in capitals",
		"x = push(1)":                   "line 1: only a node can call",

		inStep(`print(f"at {me.id}")`):                                  "line 2: there are no f-strings",
		inStep("if me.note is None:", "    pass"):                       "line 2: there is no “is”",
		inStep("if me.id = 3:", "    pass"):                             "line 2: one = assigns",
		inStep("if 1 < me.id < 3:", "    pass"):                         "line 2: comparisons cannot be chained",
		inStep("x = 2 ** me.step"):                                      "line 2: there is no **",
		inStep("x = {1, 2}"):                                            "line 2: a set cannot be written with braces",
		inStep("x = sum(i for i in range(3))"):                          "line 2: there are no generator expressions",
		inStep("try:", "    pass"):                                      "line 2: there is no try",
		inStep("x = 1", "  y = 2"):                                      "line 3: this line's indentation",
		inStep("return push(me.random_neighbour()"):                     "line 2: a bracket that opens here is never closed",
		inStep("a = b = 0"):                                             "line 2: a line can assign only once",
		inStep("x = 1", "while True:", "    pass"):                      "line 3, node 0, step 1: stopped after",
		inStep("global count"):                                          "line 2: a global cannot change",
		inStep("push(me.random_neighbour())"):                           "line 2: push(…) makes no call unless step returns it",
		inStep("return psuh(1)"):                                        "line 2: psuh is not defined. Did you mean push?",
		inStep("return push(random_neighbour())"):                       "Did you mean me.random_neighbour?",
		inStep("return push(random.choice([1]))"):                       "Use me.random()",
		inStep("count = 1", "return cuont"):                             "line 3: cuont is not defined. Did you mean count?",
		inStep("return me.neighbour(0).informed"):                       "A neighbour is only its id",
		inStep("return me.neighbours[:3]"):                              "Use me.random_neighbours(k)",
		inStep("return pull()"):                                         "pull needs a neighbour",
		inStep("return push(1)", "return pull(1)"):                      "line 3: this line can never run",
		inStep("x = true"):                                              "Write True",
		inStep("return me.imformed"):                                    "line 2, node 0, step 1: me has no .imformed. Did you mean .informed?",
		inStep("return me.informed()"):                                  "this is a value, not a function",
		inStep("return me.random_neighbour()"):                          "which is not a call",
		inStep("return me.sleep"):                                       "Add ()",
		inStep("return push(me.random_neighbour)"):                      "Add () after its name",
		inStep("return push(me.neighbour(2))"):                          "there is no neighbour number 2: this node has 2 neighbours",
		inStep("me.count = 1"):                                          `me.state["count"]`,
		inStep("me.state['k'] += 1"):                                    `line 2, node 0, step 1: the dict has no key "k"`,
		inStep("me.note = [1]"):                                         "a note must be small and immutable",
		inStep("me.note = (me.state,)"):                                 "a note must be small and immutable",
		inStep("return [push(1), push(1)]"):                             "a node may make 1 call in a step",
		inStep("if me.id == 5 and me.step == 3:", "    return push(9)"): "line 3, node 5, step 3: node 9 is not a neighbour of node 5",

		"count = 0\n" + inStep("count += 1"):                                                           "line 3, node 0, step 1: the global count cannot change",
		"seen = []\n" + inStep("seen.append(1)"):                                                       "line 3, node 0, step 1: a global cannot change",
		inStep("return push(me.neighbour(0))") + "def after(me, call):\n    return push(call.partner)": "line 4, node 0, step 1: after cannot make a call",
	} {
		if got := faultOf(t, source); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestRunawayScriptsEndAndNameTheCause(t *testing.T) {
	const wide = "x = [0]\n    for i in range(40): x = [x, x]"
	for want, sources := range map[string][]string{
		"endless loop": {"while True: pass", inStep("while True: pass"), inStep("x = []", "while True: x.append(1)")},
		"out of memory": {
			inStep("x = 'x' * 1000000000"), inStep("x = 1000000000 * [0]"), inStep("x = 'xx'", "while True: x += x"), inStep("x = [0]", "while True: x.extend(x)"),
			inStep("x = list(range(1000000000))"), inStep("x = [0]", "x += range(1000000000)"), inStep("x = 3", "while True: x *= x"), inStep("x = pow(3, 1000000000)"),
			inStep("x = 'x' * 100000", "x.replace('x', x)"), inStep("x = 'x' * 100000", "getattr(x, 'join')(x.elems())"), inStep("max(*range(1000000000))"),
			inStep("x = [0] * 9000", "y = [x[:] for i in x]"), inStep(wide, "print(x)"), inStep(wide, "y = x == list(x)"), inStep(wide, "y = '%s' % x"),
			inStep("x = ()", "for i in range(40): x = (x, x)", "y = {x: 1}"), "x = ()\nfor i in range(40): x = (x, x)",
			inStep("me.state[me.step] = [0] * 100000"), inStep("x = [0] * 100000", "me.state[me.step] = lambda: x"), inStep("me.state[me.step] = ([0] * 100000).append"),
		},
		"nested too deeply":   {inStep("x = []", "for i in range(9000): x = [x]", "print(x)"), "x = " + strings.Repeat("1+", 900) + "1"},
		"called recursively":  {inStep("step(me)")},
		"200,000,000":         {"x = [0] * 400000\n" + inStep("y = 0 in x")},
		"the limit is 50,000": {strings.Repeat("#", 50_001)},
	} {
		for _, source := range sources {
			if got := faultOf(t, source); !strings.Contains(got, want) {
				t.Errorf("%.200s\n got %s\nwant %s", source, got, want)
			}
		}
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(inStep("me.state[1] += [x for x in (1, 2) if x][0:1]", "return push(me.random_neighbour())"))
	f.Fuzz(func(t *testing.T, source string) {
		err := start(t, source, "algorithm=script&n=3&max-steps=3").Network.Err
		if _, isOurs := errors.AsType[*Error](err); err != nil && !isOurs {
			t.Errorf("got %v", err)
		}
	})
}
