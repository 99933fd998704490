// Package toolbox answers the page's questions about files and experiments. It is a
// program of its own, so that the first load need not carry it.
package toolbox

import "github.com/gossiplab/gossiplab/wasm/internal/worker"

// Methods lists the questions that it answers.
var Methods = worker.Methods{
	"readGraph":      worker.Answering(readGraph),
	"experimentRuns": worker.Answering(experimentRuns),
	"points":         worker.Answering(points),
	"writeRecords":   worker.Answering(writeRecords),
	"readRecords":    worker.Answering(readRecords),

	"designOwn":          worker.Answering(designOwn),
	"precomputedRecords": worker.Answering(precomputedRecords),
}
