package scene

import "github.com/gossiplab/gossiplab/internal/picture/film"

var errandNames = [...]string{film.Ping: "ping", film.Answer: "answer", film.Request: "help?"}

// ownMessages yields, with their steps, the selected node's probe so far. Where nodes do not probe, it is the node's calls of this step.
func (p *Pane) ownMessages(yield func(step int, pulse *film.Pulse) bool) {
	slot, isDrawn := p.selectedSlot()
	probers, first := p.Film.Beliefs.Probers, p.step
	if !isDrawn || p.step == 0 || p.isOver() {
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

// drawMessages draws a close-up's arrows, and returns the parts that nodes have in the selected one's probe.
func (p *Pane) drawMessages() map[int]string {
	strength := float32(0.5)
	if _, isSelected := p.selectedSlot(); isSelected {
		strength = 0.1
	} else if p.progress < 1 { // several steps pass in a second
		strength = 0.2
	}
	for i, end := p.pulsesNow(); i < end; i++ {
		if pulse := &p.Film.Pulses[i]; pulse.Caller != pulse.Callee {
			r := p.routeOf(pulse)
			p.drawMessage(&r, pulse, p.step, max(1.3*p.Pixel, 0.035*p.radius), strength)
		}
	}
	return p.drawOwnMessages()
}

// drawOwnMessages names the messages along the way of one helper, the one that got furthest.
func (p *Pane) drawOwnMessages() map[int]string {
	roles, helper := map[int]string{}, -1
	for step, pulse := range p.ownMessages {
		switch errand, callee := p.Film.Beliefs.Errands[step], int(pulse.Callee); errand {
		case film.Request:
			roles[callee], helper = "helper", callee
		case film.Ping:
			roles[callee] = "target"
		}
		for _, slot := range [2]int{int(pulse.Caller), int(pulse.Callee)} {
			if roles[slot] == "helper" && pulse.Load != film.Nothing {
				helper = slot
			}
		}
	}
	for step, pulse := range p.ownMessages {
		caller, callee := int(pulse.Caller), int(pulse.Callee)
		isTold := caller == helper || callee == helper || roles[caller] != "helper" && roles[callee] != "helper"
		r, width, strength := p.ownRoute(pulse), max(2*p.Pixel, 0.055*p.radius), float32(1)
		if !isTold {
			width, strength = 0.7*width, 0.5
		}
		colour := p.drawMessage(&r, pulse, step, width, strength)
		if name := errandNames[p.Film.Beliefs.Errands[step]]; name != "" && isTold &&
			r.length() > 2*p.radius+45*p.Pixel {
			p.nameMessage(&r, pulse, name, colour)
		}
	}
	return roles
}

// ownRoute keeps a message and its answer apart.
func (p *Pane) ownRoute(pulse *film.Pulse) route {
	if p.isCloseUp() {
		return p.routeOf(pulse)
	}
	from, to := p.places[pulse.Caller], p.places[pulse.Callee]
	direction := from.headingTo(to)
	return curve(from, from.towards(to, 0.5).along(point{-direction.y, direction.x}, 14*p.Pixel), to)
}

// nameMessage writes on the side of the arrow away from its answer.
func (p *Pane) nameMessage(r *route, pulse *film.Pulse, name string, colour Colour) {
	if pulse.IsLost {
		name += " lost"
	}
	middle := r.at(r.length() / 2)
	direction := r.at(r.length()/2 - 1).headingTo(middle)
	side, size := point{-direction.y, direction.x}, p.Pixel*p.Type
	reach := 13*size + 3.4*size*float32(len(name))*max(side.x, -side.x)
	p.write(name, middle.along(side, reach), 0.5, colour)
}

// drawMessage draws a request for help in dashes and an answer in dots, and returns its colour.
func (p *Pane) drawMessage(r *route, pulse *film.Pulse, step int, width, strength float32) Colour {
	colour, dash, gap := p.Palette.Ink, float32(0), float32(0)
	switch p.Film.Beliefs.Errands[step] {
	case film.Request:
		dash, gap = 4*width, 3*width
	case film.Answer:
		colour, dash, gap, width = p.Colour, 0.1, 2.4*width, 1.4*width
	}
	tip := r.length() - p.radius - 3*p.Pixel
	end := tip - p.arrowLength()
	if pulse.IsLost {
		share, _ := p.meetsFence(pulse, func(share float32) point { return r.at(share * r.length()) })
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
