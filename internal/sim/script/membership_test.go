package script

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

const membershipTask = "TASK = 'membership'\n"

// `make test-slow` also runs this as WebAssembly.
func TestScriptsEqualTheBuiltInHeartbeat(t *testing.T) {
	for _, settings := range []string{
		"n=10&failures=1&fail-at=31", "n=2", "n=12&loss=0.6&failures=3&fail-at=random", "n=8&cut=0-3@11-60",
		"n=8&failures=2&max-steps=22", "n=4&failures=4",
	} {
		for seed := range 3 {
			query := fmt.Sprintf("&duration=100&%s&seed=%d", settings, seed)
			got := finish(t, example(t, "heartbeat"), "algorithm=script"+query)
			want := finish(t, "", "algorithm=heartbeat"+query)
			if got.Steps != want.Steps || got.Calls != want.Calls || got.Packets != want.Packets ||
				!reflect.DeepEqual(got.Result, want.Result) || got.Task() != want.Task() {
				t.Errorf("%s:\n got %v\nwant %v", query, got.Optional(), want.Optional())
			}
		}
	}
}

func TestAMessageIsCopiedAsItIsSentAndWakesItsReceiver(t *testing.T) {
	got := printed(t, membershipTask+`
def step(me):
    if me.id > 0:
        print("awake")
        return me.sleep()
    kept = {"list": [me.step], "set": {1}}
    out = [send(v, kept) for v in (1, 2) if me.step == 2]
    kept["list"].append("later")
    return out
def receive(me, sender, message):
    print(sender, message)
    message["list"].append("read")
    message["set"].add(2)`, "n=3&duration=3")
	want := `node 1, step 1: awake
node 2, step 1: awake
node 1, step 2: 0 {'list': [2], 'set': {1}}
node 2, step 2: 0 {'list': [2], 'set': {1}}
node 1, step 3: awake
node 2, step 3: awake`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestEntriesAreCountedAsTheReferenceSays(t *testing.T) {
	for message, want := range map[string]float64{
		"None": 1, "[]": 1, "7": 1, "'ping'": 1, "'123456789'": 2, "1 << 64": 2, "(1, 2.5, True)": 3, "range(5)": 5,
		"{1: 2, 3: 4}": 2, "{1: (2, 3)}": 2, "{(1, 2): 3}": 2, "[[1, 2], {3}]": 3,
	} {
		r := finish(
			t,
			membershipTask+"def step(me): return send(1 - me.id, "+message+")",
			"algorithm=script&n=2&duration=1&loss=0.9",
		)
		if *r.EntriesPerNode != want {
			t.Errorf("%s has %v entries, want %v", message, *r.EntriesPerNode, want)
		}
	}
}

func TestMessagesToOneNodeAreLostIndependently(t *testing.T) {
	source := membershipTask + "def step(me): return [send(1 - me.id, 0) for _ in range(2000)]"
	r := finish(t, source, "algorithm=script&n=2&duration=1&loss=0.25")
	if r.Calls != 4000 || r.Packets < 2900 || r.Packets > 3100 { // 3,000, with a deviation of 27
		t.Errorf("%d of %d messages arrive", r.Packets, r.Calls)
	}
}

func TestBeliefsCountAsTheyStandWhenAStepEnds(t *testing.T) {
	r := finish(t, membershipTask+`
def step(me):
    me.believe(1 - me.id, "dead")
    assert me.belief(1 - me.id) == "dead"
    if me.id == 0:
        return send(1, None)
def receive(me, sender, message):
    me.believe(sender, "suspect")`, "algorithm=script&n=2&duration=5")
	if *r.Mistakes != 1 {
		t.Errorf("got %d mistakes", *r.Mistakes)
	}
}

func TestMisuseOfATaskIsNamed(t *testing.T) {
	const step, pinging = membershipTask + "def step(me):\n  ", membershipTask + "def step(me): return send(1 - me.id, 0)\n"
	for source, want := range map[string]string{
		"def step(me): return send(1 - me.id, 0)":                         "line 1, node 0, step 1: send belongs to the task membership",
		"def step(me): me.believe(1, 'dead')":                             "me.believe belongs to the task membership",
		"TASK = 'members'\ndef step(me): pass":                            `use "gossip", "broadcast" or "membership"`,
		step + "return push(1)":                                           "line 3, node 0, step 1: the task membership has no push",
		step + "return me.informed":                                       "has no me.informed",
		step + "me.note = 1":                                              "has no me.note",
		step + "send(1, 0)":                                               "line 3: send(…) sends nothing unless step returns it",
		step + "return send(1)":                                           "send takes a node and a message",
		step + "return send(me.id, 0)":                                    "but me.id",
		step + "return send(1, [me])":                                     "a message cannot hold this me",
		step + "return send(1, step)":                                     "a message cannot hold this function",
		step + "return [send(1, [])] * 2":                                 "sent already",
		step + "return 5":                                                 "step returned 5, which is not a message",
		step + "me.believe(1, 'gone')":                                    "'gone' is not a belief",
		step + "me.believe(me.id, 'dead')":                                "cannot hold itself dead",
		step + "me.belief(2)":                                             "there is no node 2. Nodes go from 0 to 1",
		step + "me.believe(1)":                                            "believe takes 2 values",
		step + "a = []; a.append(a); return send(1, a)":                   "contains itself",
		step + "return send(1, range(10**9))":                             "out of memory",
		step + "a = [0] * 9999\n  return [send(1, a) for i in range(99)]": "too much work on going through lists",
		step + "me.state[me.step] = send(1 - me.id, [me.step] * 100000)":  "the nodes' states hold more than",
		pinging + "def after(me, call): pass":                             "line 3: the task membership has no after",
		pinging + "UNTIL = 'quiet'":                                       "has no UNTIL",
		pinging + "def receive(me, message): pass":                        "def receive(me, sender, message):",
		pinging + "def receive(me, sender, m): return [send(sender, m)]":  "line 3, node 1, step 1: receive cannot send",
	} {
		_, err := start(t, source, "algorithm=script&n=2").Finish(knowledge.Effort{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %q", source, err, want)
		}
	}
}

func TestTheMessagesOfOneStepAreBounded(t *testing.T) {
	source := membershipTask + "ALL = [0] * 200000\ndef step(me): return send(me.random_neighbour(), ALL)"
	_, err := start(t, source, "algorithm=script&n=40").Finish(knowledge.Effort{})
	if err == nil || !strings.Contains(err.Error(), "the messages of one step hold more than 160 MB") {
		t.Errorf("got %v", err)
	}
}

func TestOtherTasksMayDefineSendAndReceive(t *testing.T) {
	got := finish(t, `
task = "membership"
receive = 3
def send(me): me.state["to"] = me.random_neighbour()
def step(me):
    send(me)
    return exchange(me.state["to"])`, "algorithm=script&n=50")
	if want := finish(t, "", "algorithm=push-pull&n=50"); got.Calls != want.Calls || !got.Complete {
		t.Errorf("got %+v", got)
	}
}
