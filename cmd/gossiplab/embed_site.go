//go:build withsite

package main

import (
	_ "embed"

	"github.com/gossiplab/gossiplab/internal/site"
)

// `make dist` writes this file.
//
//go:embed site.zip
var zippedSite []byte

func init() { site.Zipped = zippedSite }
