// Package gossiplab has no API: it puts the module's source into the gossiplab command,
// which builds the site from it. The library is package sim.
package gossiplab

import (
	"embed"

	"github.com/gossiplab/gossiplab/internal/site"
)

//go:embed go.mod go.sum index.html assets internal wasm
//go:embed web/src web/package.json web/package-lock.json web/tsconfig.json web/course-example.html
var source embed.FS

func init() { site.Source = source }
