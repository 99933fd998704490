package service

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/wasm/internal/filming"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file handles the requests of the page's Cut and Heal buttons, so that the page need not know the syntax of a
// cut (a network partition).

// plannedCut is what the page needs to know of a cut.
type plannedCut struct {
	Nodes string `json:"nodes"`
	First int    `json:"first"`
	// Last is later than any step if the cut never heals.
	Last int `json:"last"`
}

func plannedCuts(config setting.Config) []plannedCut {
	cuts := []plannedCut{}
	for _, cut := range config.Cuts() {
		cuts = append(cuts, plannedCut{cut.Nodes.String(), cut.First, cut.Last})
	}
	return cuts
}

type strokeArguments struct {
	stillArguments
	N int `json:"n"`
	// Stroke has the x and y of the stroke's two ends.
	Stroke [2][2]float32 `json:"stroke"`
}

// cutNodes answers with the nodes that a stroke through a picture cuts off. A very short stroke is a tap, and
// cuts off the node under it. The answer is empty if there are no such nodes.
func cutNodes(arguments strokeArguments, request worker.Request) (string, []byte, error) {
	pane := arguments.pane(request.Bytes)
	inside, tapped := pane.Split(arguments.Arrange(pane), arguments.Stroke)
	if tapped >= 0 {
		return strconv.Itoa(int(tapped)), nil, nil
	}
	if inside == nil {
		return "", nil, nil
	}
	return filming.CutNodes(arguments.N, pane.Film.Nodes, inside), nil, nil
}

// cutEdit asks to cut off or reconnect some nodes once Step has ended. Value is the text of the setting "cut" so far.
type cutEdit struct {
	Value string `json:"value"`
	Nodes string `json:"nodes"`
	Step  int    `json:"step"`
}

func addCut(edit cutEdit, _ worker.Request) (string, []byte, error) {
	return setting.AddCut(edit.Value, setting.TypedNodes(edit.Nodes), edit.Step), nil, nil
}

func healCuts(edit cutEdit, _ worker.Request) (string, []byte, error) {
	return setting.HealCuts(edit.Value, edit.Nodes, edit.Step), nil, nil
}
