package script

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

func example(t *testing.T, name string) string {
	t.Helper()
	paths, _ := filepath.Glob("../../../assets/scripts/*-" + name + ".py")
	if len(paths) == 0 {
		t.Fatalf("there is no example %s", name)
	}
	text, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func start(t *testing.T, source, query string) *run.Run {
	t.Helper()
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	config.SetScript(Compile(source))
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	return job.Start(t.Context(), 1, nil)
}

func finish(t *testing.T, source, query string) run.Record {
	t.Helper()
	record, err := start(t, source, query).Finish(knowledge.Effort{})
	if err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	return record
}

func printed(t *testing.T, source, query string) string {
	t.Helper()
	network := start(t, source, "algorithm=script&"+query).Network
	if network.Err != nil {
		t.Fatal(network.Err)
	}
	return strings.Join(network.Output, "\n")
}

// `make test-slow` also runs this as WebAssembly.
func TestScriptsEqualTheBuiltInAlgorithms(t *testing.T) {
	const fanningOut = "TASK = 'broadcast'\ndef step(me):\n  return [exchange(v) for v in me.random_neighbours(me.fanout)]"
	for _, name := range []string{"push-pull", "broadcast-push", "broadcast-pull", "broadcast-push-pull", "rumor", "fanout"} {
		source, builtIn, more := fanningOut, "broadcast-push-pull", "&fanout=3"
		if name != "fanout" {
			source, builtIn, more = example(t, name), name, ""
		}
		for _, settings := range []string{
			"n=300", "n=2", "n=30&graph=ring", "n=20&graph=star", "n=40&graph=complete&loss=0.3", "n=40&graph=regular&degree=3",
			"n=60&degree=1.5", "n=80&failures=20", "n=60&degree=3&failures=15&fail-at=random&loss=0.1", "n=100&max-steps=4", "n=6&failures=6",
		} {
			for seed := range 5 {
				query := fmt.Sprintf("&%s%s&seed=%d", settings, more, seed)
				got, want := finish(t, source, "algorithm=script"+query), finish(t, "", "algorithm="+builtIn+query)
				if got.Steps != want.Steps || got.Calls != want.Calls || got.Packets != want.Packets ||
					!reflect.DeepEqual(got.Result, want.Result) {
					t.Errorf("%s%s:\n got %+v\nwant %+v", name, query, got, want)
				}
			}
		}
	}
}

func TestAfterRunsAtBothEndsWithTheNotesFromTheStepsStart(t *testing.T) {
	got := printed(t, `
UNTIL = "quiet"
def step(me):
    me.note = (me.id, me.step)
    if me.id == 0 and me.step < 3:
        return [signal, exchange][me.step - 1](me.neighbor(0))
    return me.sleep()
def after(me, call):
    print(me.knows, me.informed, call)`, "n=2&graph=complete")
	want := `node 0, step 1: 1 False call(partner=1, outgoing=True, answered=True, gave=0, got=0, note=None)
node 1, step 1: 1 False call(partner=0, outgoing=False, answered=True, gave=0, got=0, note=None)
node 0, step 2: 2 True call(partner=1, outgoing=True, answered=True, gave=1, got=1, note=(1, 1))
node 1, step 2: 2 True call(partner=0, outgoing=False, answered=True, gave=1, got=1, note=(0, 1))`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWhatNodesAreToldEqualsWhatTheCallsImply(t *testing.T) {
	r := start(
		t,
		"def step(me):\n  me.state[me.step] = me.knows\n  return [push, pull, exchange][me.id % 3](me.random_neighbour())",
		"algorithm=script&n=70&loss=0.2&max-steps=6",
	)
	for _, point := range r.Curve(5) {
		told := 0
		for v := range int32(70) {
			var knows int
			_, entry, _ := strings.Cut(r.Network.Facts(v)[1].Text, fmt.Sprintf(" %d: ", point.Step+1))
			if _, err := fmt.Sscanf(entry, "%d", &knows); err != nil {
				t.Fatal(err)
			}
			told += knows
		}
		if want := int(math.Round(point.Known * 70 * 70)); told != want {
			t.Errorf("after step %d the nodes count %d messages, and the calls imply %d", point.Step, told, want)
		}
	}
}

func TestTheLeaderIsTheSourceAndTheMemoryModelsRoot(t *testing.T) {
	root := start(t, "", "algorithm=memory&n=50&seed=4").Network.Gathering.Roots[0]
	for _, task := range []string{"gossip", "broadcast"} {
		got := printed(
			t,
			"TASK = '"+task+"'\ndef step(me):\n  if me.is_leader: print(me.knows)\n  me.sleep()",
			"n=50&seed=4",
		)
		if want := fmt.Sprintf("node %d, step 1: 1", root); got != want {
			t.Errorf("%s: got %q, want %q", task, got, want)
		}
	}
}

func TestInstrumentingKeepsTheMeaningOfCode(t *testing.T) {
	got := printed(t, `
calls = []
def key():
    calls.append(1)
    return "k"
d = {"k": 1}
d[key()] += 2
items = [1]
alias = items
items += [2]
total = 0
while total < 5:
    total += 2
print(d, len(calls), alias, total, 3 not in set([1]), 7 // 2, "a%d" % 1, [1, 2, 3][1:], sorted([2, 1], key = lambda x: -x))
print(math.log2(8), math.ceil(math.log(100)), pow(2, 10), pow(2, -1), sum([1, True]), round(2.6), max(*[1, 2]), "\x1b[0m")
def step(me):
    me.sleep()`, "n=2")
	if want := "{'k': 3} 1 [1, 2] 6 True 3 a1 [2, 3] [2, 1]\n3.0 5 1024 0.5 2 3 2 \\x1b[0m"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTabsLineEndsAndAByteOrderMarkChangeNothing(t *testing.T) {
	source := example(t, "rumor")
	want := finish(t, source, "algorithm=script&n=50")
	got := finish(t, "\ufeff"+strings.ReplaceAll(source, "\n", "\r\n"), "algorithm=script&n=50")
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if got := finish(t, strings.ReplaceAll(source, "    ", "\t"), "algorithm=script&n=50"); got.Calls != want.Calls {
		t.Errorf("got %+v", got)
	}
}

func TestARunWithoutProgressStopsAndSaysWhy(t *testing.T) {
	for source, want := range map[string]string{
		"def step(me): pass": "Nobody called for 500 steps",
		"UNTIL = 'quiet'\ndef step(me): return exchange(me.random_neighbour())": "4 nodes still awake, 500 steps after",
		"def step(me): me.sleep()": "Every node fell asleep before",
	} {
		if got := start(t, source, "algorithm=script&n=4").Network.Remark; !strings.Contains(got, want) {
			t.Errorf("%s: got %q", source, got)
		}
	}
	if got := finish(t, "def step(me): pass", "algorithm=script&n=4&max-steps=600"); got.Steps != 600 {
		t.Errorf("with a limit of its own it took %d steps", got.Steps)
	}
}

func TestTheLargestRunWorksAndALargerIsRefused(t *testing.T) {
	if got := finish(t, example(t, "push-pull"), "algorithm=script&n=20000&degree=30"); !got.Complete {
		t.Errorf("got %+v", got)
	}
	config, _ := setting.ParseQuery("algorithm=script&n=20001")
	config.SetScript(Compile(example(t, "push-pull")))
	if _, err := run.NewJob(config, nil, run.Native); err == nil || !strings.Contains(err.Error(), "limit of 20,000") {
		t.Errorf("got %v", err)
	}
}

func TestTheReferenceAndTheInterpreterHaveEveryName(t *testing.T) {
	reference, err := os.ReadFile("../../../assets/scripts/reference/reference.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range Names {
		if !strings.Contains(string(reference), "`"+name.Name) {
			t.Errorf("the reference lacks %s", name.Name)
		}
		printed(t, "def step(me): return push(1 - me.id)\ndef after(me, call): x = "+name.Name, "n=2&graph=complete")
	}
	for _, limit := range []string{words.Count(meter.MaxPerCall), words.Count(meter.MaxPerRun), words.Count(MaxBytes), words.Count(meter.MaxBits), words.Count(protocol.MaxScriptNodes), words.Bytes(meter.MaxStateCells * meter.BytesPerCell)} {
		if !strings.Contains(string(reference), "| "+limit) {
			t.Errorf("the reference lacks the limit of %s", limit)
		}
	}
}
