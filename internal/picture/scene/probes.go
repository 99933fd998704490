package scene

import "github.com/gossiplab/gossiplab/internal/picture/film"

// This file draws the messages of failure detectors. In a probe, a node pings a target, and if no answer comes it asks
// helpers to ping the target too.

var messageNames = [...]string{film.Ping: "ping", film.Ack: "answer", film.PingRequest: "help?"}

// selectedMessages yields the messages of the selected node's current probe so far, with their steps. If nodes do not
// probe, it yields the selected node's calls in this step.
func (p *Pane) selectedMessages(yield func(step int, pulse *film.Pulse) bool) {
	slot, isDrawn := p.selectedSlot()
	probers, first := p.Film.Beliefs.Probers, p.step
	if !isDrawn || p.step == 0 || p.isFinished() {
		return
	}
	if len(probers) > 0 {
		first -= (p.step - 1) % int(p.Film.Beliefs.Period)
	}
	for step := first; step <= p.step; step++ {
		for i := p.Film.PulsesEnd[step-1]; i < p.Film.PulsesEnd[step]; i++ {
			pulse := &p.Film.Pulses[i]
			isOwn := int(pulse.Caller) == slot || int(pulse.Callee) == slot
			if len(probers) > 0 {
				isOwn = int(probers[i]) == slot
			}
			if isOwn && pulse.Caller != pulse.Callee && !yield(step, pulse) {
				return
			}
		}
	}
}

// drawMessages draws a close-up's arrows, and returns each slot's role in the selected node's probe.
func (p *Pane) drawMessages() map[int]string {
	strength := float32(0.5)
	if _, isSelected := p.selectedSlot(); isSelected {
		strength = 0.1
	} else if p.progress < 1 { // several steps pass in a second
		strength = 0.2
	}
	for i, end := p.currentPulses(); i < end; i++ {
		if pulse := &p.Film.Pulses[i]; pulse.Caller != pulse.Callee {
			r := p.routeOf(pulse)
			p.drawMessage(&r, pulse, p.step, max(1.3*p.Pixel, 0.035*p.radius), strength)
		}
	}
	return p.drawSelectedMessages()
}

// drawSelectedMessages draws the selected node's messages, and returns each slot's role in its probe. Of the helpers,
// only the one that got furthest has its messages labelled.
func (p *Pane) drawSelectedMessages() map[int]string {
	roles, helper := map[int]string{}, -1
	for step, pulse := range p.selectedMessages {
		switch kind, callee := p.Film.Beliefs.MessageKinds[step], int(pulse.Callee); kind {
		case film.PingRequest:
			roles[callee], helper = "helper", callee
		case film.Ping:
			roles[callee] = "target"
		}
		for _, slot := range [2]int{int(pulse.Caller), int(pulse.Callee)} {
			if roles[slot] == "helper" && pulse.Payload != film.Nothing {
				helper = slot
			}
		}
	}
	for step, pulse := range p.selectedMessages {
		caller, callee := int(pulse.Caller), int(pulse.Callee)
		isMain := caller == helper || callee == helper || roles[caller] != "helper" && roles[callee] != "helper"
		r, width, strength := p.selectedRoute(pulse), max(2*p.Pixel, 0.055*p.radius), float32(1)
		if !isMain {
			width, strength = 0.7*width, 0.5
		}
		colour := p.drawMessage(&r, pulse, step, width, strength)
		if name := messageNames[p.Film.Beliefs.MessageKinds[step]]; name != "" && isMain &&
			r.length() > 2*p.radius+45*p.Pixel {
			p.labelMessage(&r, pulse, name, colour)
		}
	}
	return roles
}

// selectedRoute returns a curved route, so that a message and its answer do not overlap.
func (p *Pane) selectedRoute(pulse *film.Pulse) route {
	if p.isCloseUp() {
		return p.routeOf(pulse)
	}
	from, to := p.places[pulse.Caller], p.places[pulse.Callee]
	direction := from.headingTo(to)
	return curve(from, from.towards(to, 0.5).along(point{-direction.y, direction.x}, 14*p.Pixel), to)
}

// labelMessage writes on the side of the arrow away from its answer.
func (p *Pane) labelMessage(r *route, pulse *film.Pulse, name string, colour Colour) {
	if pulse.IsLost {
		name += " lost"
	}
	middle := r.at(r.length() / 2)
	direction := r.at(r.length()/2 - 1).headingTo(middle)
	side, size := point{-direction.y, direction.x}, p.Pixel*p.TextScale
	reach := 13*size + 3.4*size*float32(len(name))*max(side.x, -side.x)
	p.addLabel(name, middle.along(side, reach), 0.5, colour)
}

// drawMessage draws a request for help in dashes and an answer in dots, and returns its colour.
func (p *Pane) drawMessage(r *route, pulse *film.Pulse, step int, width, strength float32) Colour {
	colour, dash, gap := p.Palette.Ink, float32(0), float32(0)
	switch p.Film.Beliefs.MessageKinds[step] {
	case film.PingRequest:
		dash, gap = 4*width, 3*width
	case film.Ack:
		colour, dash, gap, width = p.Colour, 0.1, 2.4*width, 1.4*width
	}
	tip := r.length() - p.radius - 3*p.Pixel
	end := tip - p.arrowLength()
	if pulse.IsLost {
		share, _ := p.lossPoint(pulse, func(share float32) point { return r.at(share * r.length()) })
		colour, end = p.Palette.Warning, share*r.length()
	}
	colour = p.Palette.Surface.towards(colour, strength)
	if dash == 0 {
		p.drawRoute(r, end, width, colour)
	}
	for at := p.radius + 3*p.Pixel; dash > 0 && at < end; at += dash + gap {
		p.line(r.at(at), r.at(min(end, at+dash)), width, colour)
	}
	if arm := max(4*p.Pixel, 0.2*p.radius); pulse.IsLost {
		p.cross(r.at(end), arm, 0.4*arm, colour)
	} else if end > p.radius {
		p.arrowhead(r.at(tip), r.at(end).headingTo(r.at(tip)), p.arrowLength()+p.Pixel, colour)
	}
	return colour
}
