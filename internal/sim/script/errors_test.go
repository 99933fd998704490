package script

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// errorOf runs a script that must fail, and returns the text of its error.
func errorOf(t *testing.T, source string) string {
	t.Helper()
	_, err := start(t, source, "algorithm=script&n=40&graph=ring").Finish(knowledge.Effort{})
	if _, isOurs := errors.AsType[*Error](err); !isOurs {
		t.Errorf("%s\ngave %v", source, err)
		return ""
	}
	return err.Error()
}

// inStep returns a script whose step has these lines, starting at line 2.
func inStep(lines ...string) string {
	return "def step(me):\n    " + strings.Join(lines, "\n    ") + "\n"
}

func TestErrorsSayWhereAndWhatToDo(t *testing.T) {
	for source, want := range map[string]string{
		"":                          "the script has no function step",
		"class Node:\n    pass\n":   "line 1: there are no classes",
		"def step(me)\n    pass\n":  "line 1: this line needs a colon",
		"def step():\n    pass\n":   "line 1: write it as def step(me):",
		"def step(me):\npass\n":     "line 2: this line must be indented",
		"TASK = 'rumor'\n":          `line 1: TASK is 'rumor'; use "gossip", "broadcast" or "membership"`,
		"task = 'broadcast'\n":      "line 1: write TASK in capitals",
		"import numpy as np\n":      "line 1: a script cannot import numpy",
		"from math import lg\n":     "line 1: math has no lg. It has ceil, ",
		"x = random.choice([1, 2])": "line 1: only a node can draw random numbers",
		"def step(me):\n    if me.id:\n        pass\n\tpass\n": "line 4: this line's indentation mixes tabs and spaces",
		"def step(me):\n        x = 1\n\tpass\n":               "line 3: this line's indentation mixes tabs and spaces",
		"ODD = (x for x in [1])\n" + inStep("sum(ODD)"):        "line 3, node 0, step 1: a generator cannot be a global",
		"x = push(1)": "line 1: only a node can call",

		inStep("x = 1", `assert me.id < 2, f"odd: {me.id}"`):            "line 3, node 2, step 1: this assert failed: odd: 2",
		inStep("x = [", "  1,", `  f"{1 // me.id}"]`):                   "line 4, node 0, step 1: floored division by zero",
		inStep("g = (1 // x for x in [0])", "for y in g: pass"):         "line 2, node 0, step 1: floored division by zero",
		inStep("x = 1", "return any(1 // x for x in [0])"):              "line 3, node 0, step 1: floored division by zero",
		inStep("x = 1", "random.choice([])"):                            "line 3, node 0, step 1: choice cannot pick from an empty list",
		inStep("x = frozenset([1])"):                                    "frozenset is not defined",
		inStep("x = dict.fromkeys([1])"):                                "a type has no .fromkeys",
		inStep("x = [1][3]"):                                            "the index 3 is out of range",
		inStep("x = [1, 2][me.informed]"):                               "with int(…)",
		"SEEN = {1: 1}\n" + inStep("SEEN[2] = 1"):                       "a global cannot change",
		inStep("random.seed(1)"):                                        "The run's seed already fixes",
		inStep("fail('why')"):                                           "step 1: fail: why",
		inStep("x = me.id is 3"):                                        "line 2: “is” works only with None",
		inStep("x = f'{1:q}'"):                                          `"q" is not a format`,
		inStep("x = f'{1'"):                                             "line 2: a string that opens here is never closed",
		inStep("x = 1 && 2"):                                            "line 2: there is no &&",
		inStep("for v in me.degree: pass"):                              "a loop cannot go through 2",
		inStep("return (push(v) for v in me.neighbours)"):               "step returned a generator",
		inStep("if me.id = 3:", "    pass"):                             "line 2: one = assigns",
		inStep("try:", "    pass"):                                      "line 2: there is no try",
		inStep("x = 1", "  y = 2"):                                      "line 3: this line's indentation",
		inStep("return push(me.random_neighbour()"):                     "line 2: a bracket that opens here is never closed",
		inStep("x = 1", "while True:", "    pass"):                      "line 3, node 0, step 1: stopped after",
		inStep("global count"):                                          "line 2: a global cannot change",
		inStep("push(me.random_neighbour())"):                           "line 2: push(…) makes no call unless step returns it",
		inStep("return psuh(1)"):                                        "line 2: psuh is not defined. Did you mean push?",
		inStep("return push(random_neighbour())"):                       "Did you mean me.random_neighbour?",
		inStep("count = 1", "return cuont"):                             "line 3: cuont is not defined. Did you mean count?",
		inStep("return me.neighbour(0).informed"):                       "A neighbour is only its id",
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
		if got := errorOf(t, source); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestAllProblemsAreListedAtOnce(t *testing.T) {
	got := errorOf(t, `import os
class Node:
    def f(self):
        return self.f2
def depth(x):
    return depth(x - 1)
def step(me):
    try:
        pull(me.random_neighbour())
    except:
        return psuh(1)
`)
	for _, want := range []string{
		"line 1: a script cannot import os", "line 2: there are no classes", "line 6: a function cannot call itself",
		"line 8: there is no try", "line 9: pull(…) makes no call", "line 11: psuh is not defined",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in: %s", want, got)
		}
	}
}

func TestRunawayScriptsEndAndNameTheCause(t *testing.T) {
	const wide = "x = [0]\n    for i in range(40): x = [x, x]"
	for want, sources := range map[string][]string{
		"endless loop": {"while True: pass", inStep("while True: pass"), inStep("x = []", "while True: x.append(1)"),
			inStep("x = [1]", "for y in x: x.append(y)"), inStep("all(x >= 0 for x in range(10 ** 9))"), inStep("random.choices([1], k=10 ** 9)"),
		},
		"out of memory": {
			inStep("x = 'x' * 1000000000"), inStep("x = 1000000000 * [0]"), inStep("x = list(range(1000000000))"),
			inStep("x = '%(a)999s' * 20000 % {'a': 1}"), "x = ()\nfor i in range(40): x = (x, x)",
			inStep("me.state[me.step] = [0] * 100000"), inStep("x = [0] * 100000", "me.state[me.step] = lambda: x"),
			inStep("me.state[me.step] = ([0] * 100000).append"), inStep("me.state[me.step] = (x for x in [0] * 100000)"),
			inStep("me.state[me.step] = 'x' * 9000000"),
		},
		"too much work on going through lists": {
			inStep("x = 'xx'", "while True: x += x"), inStep("x = [0]", "while True: x.extend(x)"), inStep("x = [0]", "x += range(1000000000)"),
			inStep("x = 'x' * 100000", "x.replace('x', x)"), inStep("x = 'x' * 100000", "getattr(x, 'join')(x.elems())"), inStep("max(*range(1000000000))"),
			inStep("x = [0] * 9000", "y = [x[:] for i in x]"), inStep(wide, "y = x == list(x)"), inStep(wide, "y = '%s' % x"), inStep(wide, "y = f'{x}'"),
			inStep("x = ()", "for i in range(40): x = (x, x)", "y = {x: 1}"), inStep("x = 'x'", "while True: x = f'{x}{x}'"),
			inStep(wide, "y = sorted(x for _ in 'ab')"), inStep(wide, "assert False, x"), inStep("x = sum(range(2000000))"),
		},
		"A set finds x at once":     {inStep("old = list(range(2000))", "new = [v for v in range(2000) if v not in old]")},
		"too much work on printing": {inStep(wide, "print(x)"), "ALL = list(range(90000))\n" + inStep("print(ALL)")},
		"more than 32,768 bits": {
			inStep("x = 3", "while True: x *= x"), inStep("x = pow(3, 1000000000)"), inStep("x = 9 ** 9 ** 9"), inStep("x = 1 << 10 ** 9"),
		},
		"more than 4300 digits": {inStep("x = int('8' * 100000)")},
		"too much work on huge whole numbers": {
			inStep("x, y = int('8' * 4000), int('3' * 2000)", "for i in range(9000): z = x // y"), inStep("x = 1", "while True: x += x"),
		},
		"nested too deeply": {
			inStep("x = []", "for i in range(9000): x = [x]", "print(x)"), "x = " + strings.Repeat("1+", 900) + "1",
			inStep("x = []", "for i in range(9000): x = (y for y in x)"), "x = " + strings.Repeat("1<", 9000) + "1",
			"x = " + strings.Repeat("(", 9000) + strings.Repeat(")", 9000), "x = " + strings.Repeat("-", 9000) + "1",
			"x = " + strings.Repeat("f'{", 9000), "x = " + strings.Repeat("2**", 9000) + "1", "x = y" + strings.Repeat(".a", 9000),
			"x = " + strings.Repeat("lambda:", 5000) + "1", "x = [1" + strings.Repeat(" for a in b", 4000) + "]",
			"x = " + strings.Repeat("not ", 9000) + "1", "x = [*a" + strings.Repeat(",*a", 9000) + "]", strings.Repeat("if 1:", 9000) + "pass",
			"x = y" + strings.Repeat("()", 9000), "x" + strings.Repeat("[0]", 9000) + " += 1",
		},
		"called recursively":  {inStep("step(me)")},
		"200,000,000":         {"x = [0] * 400000\n" + inStep("y = 0 in x")},
		"the limit is 50,000": {strings.Repeat("#", 50_001)},
	} {
		for _, source := range sources {
			if got := errorOf(t, source); !strings.Contains(got, want) {
				t.Errorf("%.200s\n got %s\nwant %s", source, got, want)
			}
		}
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(inStep("me.state[1] += [x for x in (1, 2) if x][0:1]", "return push(me.random_neighbour())"))
	programs, _ := os.ReadFile(everyday)
	for program := range strings.SplitSeq(outputLine.ReplaceAllString(string(programs), ""), "\n\n") {
		f.Add(program)
	}
	f.Fuzz(func(t *testing.T, source string) {
		err := start(t, source, "algorithm=script&n=3&max-steps=3").Network.Err
		scriptErr, isOurs := errors.AsType[*Error](err)
		if err != nil && (!isOurs || scriptErr.Line > 1+strings.Count(source, "\n")+strings.Count(source, "\r")) {
			t.Errorf("got %v", err)
		}
	})
}
