package knowledge

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// forecast guesses how well the contents of a cell will spread. It only decides
// what is tried first, so its rounding cannot change a result.
type forecast struct {
	// growth counts the chains of calls from the cell to the targets.
	growth float32
	// hub indexes the latest promising place on those chains, or is noHub.
	hub int32
}

const noHub = math.MaxInt32

// survey runs the history backwards from the horizon. It returns each message's
// forecast, and the hubs: places whose growth reaches the bar by chains that pass
// no other hub.
func (s *search) survey(bar float32) (forecasts []forecast, hubs []Place) {
	if s.lateFor != s.horizon || s.late == nil {
		s.surveyLateSteps()
	}
	cells := s.forecasts
	copy(cells, s.late)
	for step := s.lateFrom; step > 0; step-- {
		transfers := s.h.before(step)
		promising := s.passBackAll(transfers, cells, bar)
		if !promising {
			continue
		}
		for _, t := range transfers {
			for _, a := range t.arcs {
				for _, cell := range a.from {
					if o := &cells[cell]; o.growth >= bar && o.hub == noHub {
						o.hub = int32(len(hubs))
						hubs = append(hubs, Place{cell, step - 1})
					}
				}
			}
		}
	}
	return cells[:s.h.n], hubs
}

// surveyLateSteps does the part that all surveys share: a place needs a chain to
// each target, so there are no hubs while every growth is far below their number.
func (s *search) surveyLateSteps() {
	if s.late == nil {
		s.late, s.forecasts, s.received = bigarray.Make[forecast](s.h.cells), bigarray.Make[forecast](s.h.cells), make([]forecast, 2*s.h.n)
	}
	forget(s.late)
	for _, v := range s.targets {
		s.late[v].growth = 1
	}
	s.lateFor, s.lateFrom = s.horizon, s.horizon
	for reached := false; !reached && s.lateFrom > 0; s.lateFrom-- {
		reached = s.passBackAll(s.h.before(s.lateFrom), s.late, float32(len(s.targets))/2)
	}
}

func (s *search) passBackAll(transfers []*transfer, cells []forecast, bar float32) (reached bool) {
	for _, t := range slices.Backward(transfers) {
		if size := t.size(); !t.inOrder && size > len(s.received) {
			s.received = make([]forecast, size)
		}
		reached = passBack(t, cells, s.received, bar) || reached
		forget(cells[t.emptyFrom:t.emptyTo])
	}
	return reached
}

func forget(cells []forecast) {
	for i := range cells {
		cells[i] = forecast{hub: noHub}
	}
}

// passBack adds each receiver's forecast to its sender's, and reports whether a
// sender has reached the bar.
func passBack(t *transfer, cells, received []forecast, bar float32) (reached bool) {
	add := func(o *forecast, later forecast) {
		o.growth += later.growth
		o.hub = min(o.hub, later.hub)
		if o.growth >= bar {
			reached = true
		}
	}
	if t.inOrder {
		for _, a := range slices.Backward(t.arcs) {
			for i := len(a.to) - 1; i >= 0; i-- {
				add(&cells[a.from[i]], cells[a.to[i]])
			}
		}
		return reached
	}
	rest := received
	for _, a := range t.arcs {
		for i, cell := range a.to {
			rest[i] = cells[cell]
		}
		rest = rest[len(a.to):]
	}
	for _, a := range t.arcs {
		for i, cell := range a.from {
			add(&cells[cell], received[i])
		}
		received = received[len(a.from):]
	}
	return reached
}
