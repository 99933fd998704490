// Command posters draws the stills that a page shows before any program has arrived.
// The site builder runs it natively, with a site.PosterOrder on standard input, and
// reads a list of posters for each link and theme from standard output.
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/gossiplab/gossiplab/internal/site"
	"github.com/gossiplab/gossiplab/wasm/internal/service"
)

func main() {
	var order site.PosterRequest
	check(json.NewDecoder(os.Stdin).Decode(&order))
	var all []map[string][]service.Poster
	for _, params := range order.Links {
		byTheme := map[string][]service.Poster{}
		for name, theme := range order.Themes {
			drawn, err := service.Posters(params, theme, 0, 420)
			check(err)
			byTheme[name] = drawn
		}
		all = append(all, byTheme)
	}
	check(json.NewEncoder(os.Stdout).Encode(all))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
