//go:build withsite

package main

import (
	_ "embed"

	"github.com/gossiplab/gossiplab/internal/site"
)

// zippedSite is the built site. `make dist` writes site.zip.
//
//go:embed site.zip
var zippedSite []byte

func init() { site.Zipped = zippedSite }
