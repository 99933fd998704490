package service

import (
	"context"
	"errors"
	"sync"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/wasm/internal/filming"
	"github.com/gossiplab/gossiplab/wasm/internal/verdict"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file makes the run of one pane, sends its film (the picture data) to the page, and answers questions about it.

// News is a progress message that is sent to the page while a run is computed.
type News struct {
	// Summary comes with a film. While Progress is below 1, a longer film may follow.
	Summary *filming.Summary `json:"summary,omitempty"`
	// AtLeast is true if that film's length is only a lower bound.
	AtLeast  bool    `json:"atLeast"`
	Progress float64 `json:"progress"`
	// Output is what a script printed, and Fault what ended it.
	Output []filming.Printed `json:"output,omitempty"`
	Fault  *node.ScriptError `json:"fault,omitempty"`
}

type played struct {
	Record  run.Record `json:"record"`
	Outcome string     `json:"outcome"`
	// Remarks say why it ended so, where that needs saying.
	Remarks []string `json:"remarks"`
	Others  Others   `json:"others"`
}

// newJob takes the request's bytes as the user's graph, or as a generated graph's first dials.
func (s *Service) newJob(query string, request worker.Request) (*run.Job, error) {
	config, err := setting.ParseQuery(query)
	if err != nil {
		return nil, err
	}
	if config.IsScripted() && s.Compile != nil {
		program := s.Compile(request.Script)
		if program.ID != config.Get(setting.Script).Word {
			return nil, errors.New("the script has changed since these runs were planned")
		}
		config.SetScript(program)
	}
	if config.Get(setting.Graph).Word == graph.File {
		userGraph, err := unpackGraph(request)
		if err != nil {
			return nil, err
		}
		return run.NewJob(config, userGraph, run.Browser)
	}
	job, err := run.NewJob(config, nil, run.Browser)
	if err == nil && request.Bytes != nil && job.Graph.IsStreamed() {
		job.Graph.FirstDials = graph.ReadFirstDials(request.Bytes)
	}
	return job, err
}

func (s *Service) firstDials(query string, request worker.Request) (worker.Nothing, []byte, error) {
	job, err := s.newJob(query, request)
	if err != nil {
		return nil, nil, err
	}
	return nil, job.Graph.WriteFirstDials(), nil
}

// play makes a pane's run. A large one shows a film as soon as there is a lower
// bound on its length. It then leaves the processor to the other panes, until it is
// told to proceed to the exact result.
func (s *Service) play(planned panePlan, request worker.Request) (played, []byte, error) {
	job, err := s.newJob(planned.Query, request)
	if err != nil {
		return played{}, nil, err
	}
	like := job
	if planned.Like != planned.Query {
		if like, err = s.newJob(planned.Like, request); err != nil {
			return played{}, nil, err
		}
	}
	proceed := make(chan struct{})
	s.proceed = sync.OnceFunc(func() { close(proceed) })
	s.pane = nil // let the last run be collected first
	pane := filming.Start(context.Background(), job, like.Graph)

	filmed := -1
	show := func(steps int, atLeast bool) {
		if steps != filmed {
			picture, summary := pane.Film(steps)
			s.pane = pane
			filmed = steps
			fault, _ := errors.AsType[*node.ScriptError](pane.Network.Err)
			request.Notify(
				News{Summary: &summary, AtLeast: atLeast, Output: pane.Printed(), Fault: fault},
				film.Encode(picture),
			)
		}
	}
	var effort knowledge.Effort
	if job.Params.N > filming.MaxDrawn {
		effort.OnLowerBound = func(steps int) {
			show(steps, pane.Network.OpenEnded)
			<-proceed
		}
		effort.OnProgress = func(share float64) { request.Notify(News{Progress: share}, nil) }
	}
	record, err := pane.Finish(effort)
	if pane.Network.Err != nil {
		show(len(pane.Steps), false) // the steps up to a fault help to find it
	}
	if err != nil {
		return played{}, nil, err
	}
	show(record.Steps, false)
	remarks := []string{}
	for _, remark := range pane.Remarks(record) {
		remarks = append(remarks, remark.Text())
	}
	return played{record, verdict.Outcome(record), remarks, othersOf(pane.Run, record)}, nil, nil
}

// resume lets a large run continue after play has paused it.
func (s *Service) resume(worker.Nothing, worker.Request) (worker.Nothing, []byte, error) {
	if s.proceed != nil {
		s.proceed()
	}
	return nil, nil, nil
}

var errNoFilm = errors.New("no run is ready")

type nodeArguments struct {
	Node int32 `json:"node"`
	Step int   `json:"step,omitempty"`
}

// checkNode returns an error unless there is a film with that node. A request may arrive after a new run has begun.
func (s *Service) checkNode(node int32) error {
	if s.pane == nil || node < 0 || int(node) >= s.pane.Params.N {
		return errNoFilm
	}
	return nil
}

func (s *Service) part(request filming.PartRequest, _ worker.Request) (filming.PartInfo, []byte, error) {
	if err := s.checkNode(request.Node); err != nil {
		return filming.PartInfo{}, nil, err
	}
	data, info := s.pane.Part(request)
	return info, data, nil
}

func (s *Service) messages(worker.Nothing, worker.Request) (filming.Messages, []byte, error) {
	if err := s.checkNode(0); err != nil {
		return filming.Messages{}, nil, err
	}
	return s.pane.Messages(), nil, nil
}

func (s *Service) find(name string, _ worker.Request) (int, []byte, error) {
	if err := s.checkNode(0); err != nil {
		return 0, nil, err
	}
	return s.pane.Find(name), nil, nil
}

func (s *Service) inspect(arguments nodeArguments, _ worker.Request) (filming.Inspection, []byte, error) {
	if err := s.checkNode(arguments.Node); err != nil {
		return filming.Inspection{}, nil, err
	}
	return s.pane.Inspect(arguments.Node, max(0, arguments.Step)), nil, nil
}

func (s *Service) printed(arguments nodeArguments, _ worker.Request) ([]filming.Printed, []byte, error) {
	if err := s.checkNode(arguments.Node); err != nil {
		return nil, nil, err
	}
	return s.pane.PrintedBy(arguments.Node), nil, nil
}

func (s *Service) record(query string, request worker.Request) (run.Record, []byte, error) {
	job, err := s.newJob(query, request)
	if err != nil {
		return run.Record{}, nil, err
	}
	record, err := job.Execute(context.Background(), 1)
	return record, nil, err
}
