// Package service handles the page's requests about its panes, each of which shows one run. It needs no browser.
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
		"plan":       worker.NewMethod(s.plan),
		"verdict":    worker.NewMethod(compare),
		"firstDials": worker.NewMethod(s.firstDials),
		"play":       worker.NewMethod(s.play),
		"proceed":    worker.NewMethod(s.resume),
		"part":       worker.NewMethod(s.part),
		"messages":   worker.NewMethod(s.messages),
		"trial":      worker.NewMethod(s.trial),
		"still":      worker.NewMethod(drawStill),
		"posters":    worker.NewMethod(posters),
		"pick":       worker.NewMethod(pickInStill),
		"cutNodes":   worker.NewMethod(cutNodes),
		"typedSide":  worker.NewMethod(readTypedSide),
		"addCut":     worker.NewMethod(addCut),
		"healCuts":   worker.NewMethod(healCuts),
		"find":       worker.NewMethod(s.find),
		"inspect":    worker.NewMethod(s.inspect),
		"printed":    worker.NewMethod(s.printed),
		"record":     worker.NewMethod(s.record),
	}
}
