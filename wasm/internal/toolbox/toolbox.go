// Package toolbox answers the page's questions about files, experiments and scripts. It is a
// program of its own, so that the first load need not carry it.
package toolbox

import (
	"maps"

	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/wasm/internal/service"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// Methods lists the requests that the toolbox handles and the engine does not.
var Methods = worker.Methods{
	"readGraph":      worker.NewMethod(readGraph),
	"experimentRuns": worker.NewMethod(experimentRuns),
	"points":         worker.NewMethod(points),
	"writeRecords":   worker.NewMethod(writeRecords),
	"readRecords":    worker.NewMethod(readRecords),

	"designOwn":          worker.NewMethod(designCustom),
	"precomputedRecords": worker.NewMethod(precomputedRecords),

	"readScript": worker.NewMethod(readScript),
	"judge":      worker.NewMethod(gradeScript),
	"recheck":    worker.NewMethod(recheck),
}

// WithEngine returns Methods together with the engine's methods, which can then run scripts too.
func WithEngine() worker.Methods {
	all := (&service.Service{Compile: script.Compile}).Methods()
	maps.Copy(all, Methods)
	return all
}
