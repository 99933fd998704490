package service

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/link"
)

// This file makes the other settings fit the one that a reader has changed. It keeps what it can of each, and says
// what it did. The page asks for the whole value again with each later change, so that it returns once it fits.

// edit describes a change that the reader made to the runs on screen.
type edit struct {
	Before map[string]string `json:"before"`
	// Touched names what the reader changed. It is refused if it does not fit, unless it is also in Aside.
	Touched []string `json:"touched"`
	// Aside has the whole values of the settings that had to give way earlier.
	Aside map[string]string `json:"aside"`
}

func (e *edit) touches(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(e.Touched, name) })
}

// givesWay reports whether a setting yields to the edit where the two conflict. Otherwise the edit is refused.
func (e *edit) givesWay(name, value string) bool {
	if _, isAside := e.Aside[name]; isAside || e.touches(name) {
		return isAside
	}
	switch name {
	case setting.Cut, setting.FailNodes, setting.Source, setting.Failures, protocol.Placed.Name:
		return true
	case setting.N, setting.Degree, protocol.Neighbours.Name:
		return e.touches(setting.Algorithm, setting.Script, setting.Graph)
	case setting.Graph:
		// A tick is too slight a gesture to take the reader's own graph away.
		return e.touches(setting.Script) || e.touches(setting.Algorithm) && !strings.Contains(value, graph.File)
	}
	return false
}

// fitting is the work of making one request's settings fit together.
type fitting struct {
	*edit
	params    map[string]string
	userGraph *graph.UserGraph
	script    *protocol.Program
	// whole has the value that was asked for, and reasons the cause, for each setting that gave way.
	whole, reasons map[string]string
}

// fit narrows or removes the settings in params that give way to the edit. Other conflicts are left to be refused.
func (e *edit) fit(params map[string]string, userGraph *graph.UserGraph, script *protocol.Program) *fitting {
	f := &fitting{e, params, userGraph, script, map[string]string{}, map[string]string{}}
	for {
		sweep, refused := f.check(params)
		if refused == nil {
			f.setAsideUnused(sweep)
			return f
		}
		if !f.mayChange(refused.Setting) {
			return f
		}
		reason, _, _ := strings.Cut(refused.Reason, ";") // The advice that follows is for whoever typed the value.
		f.narrow(refused.Setting, f.partThatFits(refused.Setting), reason)
	}
}

func (f *fitting) check(params map[string]string) (setting.Sweep, *setting.Error) {
	_, sweep, err := link.Panes(params, f.userGraph, f.script)
	refused, isOfSetting := errors.AsType[*setting.Error](err)
	if err != nil && !isOfSetting {
		refused = &setting.Error{}
	}
	return sweep, refused
}

func (f *fitting) mayChange(name string) bool {
	value, isGiven := f.params[name]
	return isGiven && f.givesWay(name, value)
}

// narrow gives a setting a part of its value, or its default if that part is empty or no smaller.
func (f *fitting) narrow(name, part, reason string) {
	if _, isNarrowed := f.whole[name]; !isNarrowed {
		f.whole[name], f.reasons[name] = f.params[name], reason
	}
	if part == "" || part == f.params[name] || part == setting.Named(name).Default {
		delete(f.params, name)
	} else {
		f.params[name] = part
	}
}

// partThatFits returns the values in a setting's list that are not refused, each without the nodes that are gone.
func (f *fitting) partThatFits(name string) string {
	var kept []string
	trial := maps.Clone(f.params)
	for value := range strings.SplitSeq(f.params[name], ",") {
		for _, n := range f.sizes() {
			trial[name] = setting.WithinNodes(name, value, n)
			if _, refused := f.check(trial); refused == nil || refused.Setting != name {
				kept = append(kept, trial[name])
				break
			}
		}
	}
	return strings.Join(slices.Compact(kept), ",")
}

// sizes lists the numbers of nodes that the panes may have, the largest first.
func (f *fitting) sizes() (sizes []int) {
	n := setting.Named(setting.N)
	list, _ := n.ParseList(cmp.Or(f.params[n.Name], n.Default)) // A bad list is refused later.
	for _, value := range list[:min(len(list), link.MaxPanes)] {
		sizes = append(sizes, int(value.Number))
	}
	if f.params[setting.Graph] == graph.File {
		sizes = nil
	}
	if f.userGraph != nil && strings.Contains(f.params[setting.Graph], graph.File) {
		sizes = append(sizes, f.userGraph.Nodes())
	}
	slices.Sort(sizes)
	slices.Reverse(sizes)
	return sizes
}

// setAsideUnused removes a size or a degree that the graph ignores. Its control is gone, and a list of them would
// make panes that are all alike.
func (f *fitting) setAsideUnused(sweep setting.Sweep) {
	usesSize, usesDegree := false, false
	for _, model := range graph.Models {
		if slices.Contains(sweep.List(setting.Graph), setting.Value{Word: model.Name}) {
			usesSize, usesDegree = usesSize || model.Name != graph.File, usesDegree || model.HasDegree
		}
	}
	if !usesSize && f.mayChange(setting.N) {
		f.narrow(setting.N, "", "your graph has its own size")
	}
	if !usesDegree && f.mayChange(setting.Degree) {
		f.narrow(setting.Degree, "", "this graph has its own degree")
	}
}

// notices names each setting that differs from before although the reader did not touch it, unless a refusal does.
func (f *fitting) notices(result planned) (notices []string) {
	var others []string
	for _, s := range setting.Table {
		before, now := cmp.Or(f.Before[s.Name], s.Default), cmp.Or(f.params[s.Name], s.Default)
		whole, gaveWay := f.whole[s.Name]
		isRefused := slices.ContainsFunc(result.Refusals, func(r refusal) bool { return r.Setting == s.Name })
		switch {
		// What is missing stays listed while the slider of n moves on.
		case isRefused || before == now && (!gaveWay || whole == now || !f.touches(setting.N, s.Name)):
		case gaveWay && now == s.Default:
			notices = append(notices, fmt.Sprintf("%s: %s, so %s is set aside until it fits again.",
				s.Label, f.reasons[s.Name], brief(whole)))
		case gaveWay:
			notices = append(notices, fmt.Sprintf("%s: %s, so only this is left: %s.",
				s.Label, f.reasons[s.Name], result.Phrases[s.Name]))
		case f.touches(s.Name):
		case f.Aside[s.Name] == now:
			notices = append(notices, fmt.Sprintf("%s: back as before, %s.", s.Label, result.Phrases[s.Name]))
		default:
			others = append(others, fmt.Sprintf("%s from %s to %s", s.Label, brief(before), brief(now)))
		}
	}
	if others != nil {
		notices = append(notices, "This also changed "+words.List(others, "and")+".")
	}
	return notices
}

// brief shortens a value for a sentence. That of a drawn cut may have hundreds of characters.
func brief(value string) string {
	const longest = 40
	if letters := []rune(value); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return value
}
