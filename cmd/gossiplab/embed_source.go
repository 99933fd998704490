//go:build !withsite

package main

import _ "github.com/gossiplab/gossiplab" // sets site.Source
