package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file words the errors for unknown commands, flags and arguments, with suggestions.

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	names := root.SuggestionsFor(args[0])
	if len(names) == 0 {
		for _, command := range root.Commands() {
			if command.IsAvailableCommand() {
				names = append(names, command.Name())
			}
		}
	}
	return setting.Refuse("command", "there is no command %s; use %s", words.Quote(args[0]), words.List(names, "or"))
}

func refuseArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	return setting.Refuse(cmd.Name(),
		"%s belongs to no flag; write settings as in --n 100,200, and a graph file as --edges FILE",
		words.Quote(args[0]))
}

func refuseFlag(cmd *cobra.Command, err error) error {
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		name := missing.GetFlag().Name
		if s := setting.Named(name); s != nil {
			return setting.Refuse(name, "the value is missing; use %s", s.Allowed())
		}
		return setting.Refuse(name, "the value is missing; see %s --help", cmd.CommandPath())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return setting.Refuse(cmd.Name(), "%v; see %s --help", err, cmd.CommandPath())
	}
	name, dashes := unknown.GetSpecifiedName(), "--"
	if short := unknown.GetSpecifiedShortnames(); short != "" {
		name, _, _ = strings.Cut(short, "=")
		dashes = "-"
	}
	if similar := similarFlags(cmd, name); len(similar) > 0 {
		return setting.Refuse(dashes+name, "there is no such flag; did you mean %s?", words.List(similar, "or"))
	}
	return setting.Refuse(dashes+name, "there is no such flag; %s --help lists them", cmd.CommandPath())
}

// similarFlags returns up to three flags that resemble the typed name. It wraps the flags in commands, since
// cobra suggests only commands.
func similarFlags(cmd *cobra.Command, typed string) []string {
	if cmd.Flags().Lookup(typed) != nil { // only a dash is missing
		return []string{"--" + typed}
	}
	flags := &cobra.Command{}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		wrapper := &cobra.Command{Use: flag.Name, Run: func(*cobra.Command, []string) {}}
		if s := setting.Named(flag.Name); s != nil {
			wrapper.SuggestFor = []string{s.Label}
		}
		flags.AddCommand(wrapper)
	})
	var similar []string
	for distance := 0; distance <= min(len(typed)/2, 3) && len(similar) == 0; distance++ {
		flags.SuggestionsMinimumDistance = distance
		similar = flags.SuggestionsFor(typed)
	}
	slices.SortStableFunc(similar, func(a, b string) int { return cmp.Compare(len(a), len(b)) })
	similar = slices.Compact(similar)
	for i, name := range similar {
		similar[i] = "--" + name
	}
	return similar[:min(len(similar), 3)]
}
