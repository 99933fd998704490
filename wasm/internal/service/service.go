// Package service answers the page's questions about its panes, free of the browser.
package service

import (
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/wasm/internal/filming"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// Service answers requests. It holds the run of one pane at most.
type Service struct {
	// Compile is nil in a program without the interpreter.
	Compile func(source string) *protocol.Program

	pane    *filming.Run
	proceed func()
}

// Methods lists the questions that the service answers, by name.
func (s *Service) Methods() worker.Methods {
	return worker.Methods{
		"plan":       worker.Answering(s.plan),
		"verdict":    worker.Answering(compare),
		"firstDials": worker.Answering(s.firstDials),
		"play":       worker.Answering(s.play),
		"proceed":    worker.Answering(s.goOn),
		"part":       worker.Answering(s.part),
		"trial":      worker.Answering(s.trial),
		"still":      worker.Answering(drawStill),
		"posters":    worker.Answering(posters),
		"pick":       worker.Answering(pickInStill),
		"cutNodes":   worker.Answering(cutNodes),
		"addCut":     worker.Answering(addCut),
		"healCuts":   worker.Answering(healCuts),
		"find":       worker.Answering(s.find),
		"inspect":    worker.Answering(s.inspect),
		"printed":    worker.Answering(s.printed),
		"record":     worker.Answering(s.record),
	}
}
