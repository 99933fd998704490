package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// numberNodes returns the settings with numbers for the names in fail-nodes.
func numberNodes(given map[string]string, own *graph.Own) (map[string]string, error) {
	text, has := given[setting.FailNodes]
	if !has || own == nil {
		return given, nil
	}
	numbered := maps.Clone(given)
	var err error
	numbered[setting.FailNodes], err = setting.NumberNodes(text, own.Names)
	return numbered, err
}

var failingNumber = regexp.MustCompile(`(?:^|[+, ])(\d+)@`)

// numberNote warns of a number in fail-nodes that is also another node's name.
func numberNote(given map[string]string, own *graph.Own) string {
	if own == nil {
		return ""
	}
	for _, match := range failingNumber.FindAllStringSubmatch(given[setting.FailNodes], -1) {
		v, err := strconv.Atoi(match[1])
		if err == nil && v < len(own.Names) && own.Names[v] != match[1] && slices.Contains(own.Names, match[1]) {
			return fmt.Sprintf("In --fail-nodes, %d counts from 0 and is the node named %s. For the node named %d, write '\"%d\"@STEP'.\n", v, words.Quote(own.Names[v]), v, v)
		}
	}
	return ""
}
