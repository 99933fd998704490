package still_test

// These tests draw links as the page does, and compare the results with the SVG files in testdata.
// They cover the whole way from a link to its shapes: the run, its film, the scene and the SVG.

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/wasm/internal/still"
	"github.com/gossiplab/gossiplab/wasm/internal/toolbox"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

var update = flag.Bool("update", false, "rewrite the pictures in testdata")

// pictures has the query of a link with one pane for each file testdata/NAME.svg. Without a step, the run is
// drawn at its end. Unlike in a link, a step may have a fraction: at 2.5 the calls of step 3 are under way.
//
// In the network and follow views, avoid preferential graphs, and gnp, regular or hypercube ones above 32 nodes.
// They are laid out by simulated forces, which put the nodes in other places on another processor.
var pictures = map[string]string{
	"network-gossip":            "algorithm=push-pull&n=40&graph=complete&step=2.5",
	"network-gossip-finished":   "algorithm=push-pull&n=40&graph=star&theme=dark",
	"network-selected-node":     "algorithm=push-pull&n=36&graph=grid&node=14&step=3",
	"network-walks":             "algorithm=fast&n=40&graph=complete&step=5.5&walk=1",
	"network-memory-failures":   "algorithm=memory&n=40&graph=complete&failures=8",
	"network-memory-token":      "algorithm=memory&n=60&graph=complete&step=8",
	"network-memory-gathering":  "algorithm=memory&n=60&graph=complete&trees=2&step=36&theme=dark",
	"closeup-memory":            "algorithm=memory&n=12&step=2.5",
	"follow-walks":              "algorithm=fast&n=100&graph=complete&view=follow&node=5&step=7.5",
	"network-broadcast-loss":    "algorithm=broadcast-push&n=40&graph=complete&loss=0.4&step=7.7&theme=dark",
	"network-rumor":             "algorithm=rumor&n=40&graph=complete&step=7",
	"network-cut":               "algorithm=push-pull&n=40&graph=barbell&cut=0-9@1-9&step=4.7",
	"network-election":          "algorithm=election&n=40&graph=complete&step=3.5",
	"network-averaging":         "algorithm=push-sum&n=40&graph=ring&step=6",
	"network-membership":        "algorithm=heartbeat&n=40&fail-nodes=3@2&duration=30&step=23",
	"network-script":            "algorithm=script&example=5-rumor&n=36&graph=grid&step=6.5",
	"closeup-gossip":            "algorithm=push-pull&n=6&step=1.5",
	"closeup-gossip-failure":    "algorithm=push-pull&n=6&fail-nodes=2@2&loss=0.3&step=1.8&theme=dark",
	"closeup-by-hand":           "algorithm=by-hand&n=4&graph=complete&placed=0-1+2-3+0-2",
	"closeup-walks":             "algorithm=fast&n=8&step=3.5",
	"closeup-broadcast":         "algorithm=median-counter&n=8&step=2.5",
	"closeup-election":          "algorithm=election&n=6",
	"closeup-averaging":         "algorithm=push-sum&n=5&step=2.5",
	"closeup-membership":        "algorithm=swim&n=6&fail-nodes=4@1&duration=36&step=14.5",
	"closeup-membership-cut":    "algorithm=heartbeat&n=6&cut=0-1@3-&heartbeat-timeout=8&duration=16&theme=dark",
	"follow-gossip":             "algorithm=push-pull&n=36&graph=grid&view=follow&node=5&step=3",
	"follow-broadcast-finished": "algorithm=broadcast-push-pull&n=32&graph=hypercube&view=follow&theme=dark",
	"follow-membership":         "algorithm=swim&n=12&fail-nodes=4@1&duration=60&view=follow",
	"tree-memory":               "algorithm=memory&n=40&degree=7&view=tree&step=12",
	"tree-memory-failures":      "algorithm=memory&n=40&degree=7&failures=6&view=tree&theme=dark",
	"tree-broadcast":            "algorithm=broadcast-push&n=24&degree=7&view=tree",
	"matrix-gossip":             "algorithm=push-pull&n=16&failures=2&view=matrix&step=2",
	"matrix-gossip-cut":         "algorithm=push-pull&n=16&cut=0-5@1-&view=matrix&theme=dark",
	"matrix-broadcast":          "algorithm=broadcast-pull&n=12&view=matrix&step=3",
	"matrix-membership":         "algorithm=swim&n=10&fail-nodes=4@1&loss=0.2&duration=60&view=matrix&step=36",
	"calls-fast":                "algorithm=fast&n=200&view=calls",
	"calls-small-failures":      "algorithm=push-pull&n=8&view=calls&node=5&fail-nodes=2@3&loss=0.3&cut=0-1@2-3&theme=dark",
	"calls-memory-playing":      "algorithm=memory&n=30&view=calls&step=20.5",
	"calls-membership-merged":   "algorithm=swim&n=12&fail-nodes=4@100&duration=400&view=calls",
	"density-gossip":            "algorithm=push-pull&n=40&view=density&node=3",
	"density-broadcast":         "algorithm=broadcast-push&n=24&graph=complete&view=density&node=2&step=5&theme=dark",
}

const (
	repository = "../../.."
	// side is the width and the height of a picture, in CSS pixels.
	side = 420
)

// Every view has a stored picture. One without a row of its own gets this default.
func init() {
	queries := strings.Join(slices.Collect(maps.Values(pictures)), "&") + "&view=network&"
	for _, view := range scene.Views {
		if parameter := "view=" + string(view.Name); !strings.Contains(queries, parameter+"&") {
			pictures[string(view.Name)] = "algorithm=push-pull&n=16&step=2.5&" + parameter
		}
	}
}

func TestPicturesEqualTheStoredFiles(t *testing.T) {
	for name, query := range pictures {
		t.Run(name, func(t *testing.T) {
			path, got := filepath.Join("testdata", name+".svg"), draw(t, query)
			stored, err := os.ReadFile(path)
			if err != nil && !os.IsNotExist(err) {
				t.Fatal(err)
			}
			difference := firstDifference(got, string(stored))
			if difference == "" {
				return
			}
			if *update {
				writeFile(t, path, got)
				return
			}
			// The file must outlive the test, which rules out t.TempDir.
			drawn := filepath.Join(os.TempDir(), "gossiplab-"+name+".svg")
			writeFile(t, drawn, got)
			t.Errorf("wasm/internal/still/%s is missing or differs at %s\n"+
				"Open it in a browser beside the new picture, %s\n"+
				"If the new one is right, run: go test ./wasm/internal/still -update", path, difference, drawn)
		})
	}
}

func TestEveryStoredFileHasARow(t *testing.T) {
	files, err := os.ReadDir("testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if name, isPicture := strings.CutSuffix(file.Name(), ".svg"); isPicture && pictures[name] == "" {
			t.Errorf("testdata/%s has no row in pictures; add a row or delete the file", file.Name())
		}
	}
}

// draw sends an engine the requests that the page sends for a link, and returns the picture as a file.
func draw(t *testing.T, query string) string {
	params := setting.SplitQuery(query)
	step := cmp.Or(params["step"], "end")
	delete(params, "step")
	e := &engine{t: t, methods: toolbox.WithEngine()}
	if example := params["example"]; example != "" {
		e.script = readFile(t, "assets/scripts/"+example+".py")
	}

	var plan struct {
		Panes    []json.RawMessage
		Refusals []struct{ Message string }
	}
	e.ask("plan", object{"params": params, "script": e.script}, nil, &plan)
	if len(plan.Panes) != 1 || len(plan.Refusals) > 0 {
		t.Fatalf("want one pane and no refusal, got %d and %v", len(plan.Panes), plan.Refusals)
	}
	var played struct{ Record struct{ Steps int32 } }
	e.ask("play", plan.Panes[0], nil, &played)

	theme := cmp.Or(params["theme"], "light")
	moment := still.Moment{
		View:      scene.ViewName(cmp.Or(params["view"], "network")),
		Selected:  int32(number(t, cmp.Or(params["node"], "-1"))),
		Camera:    scene.Camera{Zoom: 1},
		TextScale: 1,
		Width:     side,
		Height:    side,
		IsFirst:   true,
		Time:      float64(played.Record.Steps),
		Theme:     themeColours(t, theme),
		Colour:    protocol.Named(params["algorithm"]).Colour[themeIndex[theme]],
	}
	if step != "end" {
		moment.Time = number(t, step)
	}
	e.loadParts(moment, number(t, cmp.Or(params["walk"], "-1")))
	moment.Scale = e.info.Scale

	svg := e.ask("still", struct {
		still.Moment
		Parts []object `json:"parts"`
	}{moment, e.parts}, e.partBytes, nil)
	if len(svg) == 0 {
		t.Fatal("the picture is empty")
	}
	return asFile(string(svg), query, moment.Theme["--surface"])
}

// object is a JSON object in a request.
type object = map[string]any

// engine stands in for a pane's Web Worker, and collects the parts of the picture that it sends.
type engine struct {
	t       *testing.T
	methods worker.Methods
	script  string

	// parts has the name and the size of each part in partBytes.
	parts     []object
	partBytes []byte
	// subject is the node that a membership run follows unless another is selected.
	subject int32
	// info has the numbers that came with the parts.
	info struct{ Scale film.CallScale }
}

// ask sends a request, decodes the reply into answer unless that is nil, and returns the reply's bytes.
func (e *engine) ask(method string, arguments any, data []byte, answer any) []byte {
	var encoded json.RawMessage
	e.convert(arguments, &encoded)
	reply, err := e.methods.Answer(worker.Request{
		Method: method, Arguments: encoded, Bytes: data, Script: e.script, Notify: e.receiveFilm,
	})
	if err != nil {
		e.t.Fatalf("%s: %v", method, err)
	}
	if answer != nil {
		e.convert(reply.Value, answer)
	}
	return reply.Bytes
}

// convert passes a value through JSON, as a message between the page and a Worker does.
func (e *engine) convert(from, to any) {
	encoded, err := json.Marshal(from)
	if err == nil {
		err = json.Unmarshal(encoded, to)
	}
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *engine) receiveFilm(news any, film []byte) {
	var received struct {
		Summary struct{ Beliefs struct{ Subject int32 } }
	}
	e.convert(news, &received)
	e.subject = received.Summary.Beliefs.Subject
	e.addPart("film", film)
}

// loadParts asks for the data that a moment needs besides the film. walk is the followed one, or −1.
func (e *engine) loadParts(moment still.Moment, walk float64) {
	node, names := e.subject, slices.Clone(scene.ViewNamed(moment.View).Parts)
	if moment.Selected >= 0 {
		node, names = moment.Selected, append(names, "focus")
	}
	if walk >= 0 {
		names = append(names, "trail")
	}
	for _, name := range names {
		e.addPart(string(name), e.ask("part", object{"name": name, "node": node, "walk": walk}, nil, &e.info))
	}
}

func (e *engine) addPart(name string, data []byte) {
	e.parts = append(e.parts, object{"name": name, "size": len(data)})
	e.partBytes = append(e.partBytes, data...)
}

var (
	themeIndex  = map[string]int{"light": 0, "dark": 1}
	cssVariable = regexp.MustCompile(`(--[\w-]+):\s*([^;]+);`)
)

// themeColours returns the variables of a theme in the page's style sheet.
func themeColours(t *testing.T, theme string) map[string]string {
	rules := strings.Split(readFile(t, "web/src/styles/themes.css"), `[data-theme="dark"]`)
	colours := map[string]string{}
	for _, match := range cssVariable.FindAllStringSubmatch(rules[themeIndex[theme]], -1) {
		colours[match[1]] = match[2]
	}
	return colours
}

var (
	pathData = regexp.MustCompile(` d="[^"]*"`)
	// subpath matches the start of every shape in a path but the first.
	subpath = regexp.MustCompile(`([^"])M`)
)

// asFile adds the background and the font that the page would supply, and puts each shape on a line of its own.
func asFile(svg, query, background string) string {
	opening, body, _ := strings.Cut(svg, ">")
	body = pathData.ReplaceAllStringFunc(body, func(data string) string {
		return subpath.ReplaceAllString(data, "$1\n  M")
	})
	return fmt.Sprintf("%s font-family=\"sans-serif\">\n<!-- ?%s -->\n"+
		"<rect width=\"100%%\" height=\"100%%\" fill=\"%s\"/>\n%s\n",
		opening, query, background, strings.ReplaceAll(body, "><", ">\n<"))
}

// firstDifference describes the first line in which two pictures differ, and is empty if there is none.
func firstDifference(got, want string) string {
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if !isSameLine(gotLines[i], wantLines[i]) {
			return fmt.Sprintf("line %d:\n got %s\nwant %s", i+1, gotLines[i], wantLines[i])
		}
	}
	if len(gotLines) != len(wantLines) {
		return fmt.Sprintf("its end: got %d lines, want %d", len(gotLines), len(wantLines))
	}
	return ""
}

var (
	// geometry matches the coordinates in a line: path data, which may have begun on an earlier line, or a position.
	geometry   = regexp.MustCompile(`(?:^  | d=")M[^"]*|translate\([^)]*`)
	coordinate = regexp.MustCompile(`-?[\d.]+`)
)

// isSameLine lets coordinates differ by a tenth of a pixel, their last digit. Some processors fuse a
// multiplication with an addition, and so round a few coordinates the other way.
func isSameLine(got, want string) bool {
	gotText, gotCoordinates := splitCoordinates(got)
	wantText, wantCoordinates := splitCoordinates(want)
	return gotText == wantText && slices.EqualFunc(gotCoordinates, wantCoordinates, func(a, b float64) bool {
		return math.Abs(a-b) < 0.15
	})
}

func splitCoordinates(line string) (rest string, coordinates []float64) {
	rest = geometry.ReplaceAllStringFunc(line, func(text string) string {
		return coordinate.ReplaceAllStringFunc(text, func(digits string) string {
			value, err := strconv.ParseFloat(digits, 64)
			if err != nil {
				return digits
			}
			coordinates = append(coordinates, value)
			return "#"
		})
	})
	return rest, coordinates
}

func number(t *testing.T, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// readFile takes a path from the root of the repository.
func readFile(t *testing.T, path string) string {
	data, err := os.ReadFile(filepath.Join(repository, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func writeFile(t *testing.T, path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
