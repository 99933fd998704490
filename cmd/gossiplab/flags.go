package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// flagGroup is a heading in the help and the flags under it. A group without a title is left out of the help.
type flagGroup struct {
	title string
	*pflag.FlagSet
}

func newFlagGroup(title string) flagGroup {
	group := flagGroup{title, pflag.NewFlagSet(title, pflag.ContinueOnError)}
	group.SortFlags = false
	return group
}

// settingFlags makes a flag of each setting that keep accepts. The flags hold text, so that parsing and error
// messages are left to package setting.
func settingFlags(title string, keep func(*setting.Setting) bool) flagGroup {
	group := newFlagGroup(title)
	for _, s := range setting.Table {
		if keep(s) && s.Name != setting.Script {
			group.String(s.Name, "", settingHelp(s))
		}
	}
	return group
}

// settingHelp returns the help text of a setting's flag.
func settingHelp(s *setting.Setting) string {
	help := s.Help
	if s.Algorithms != nil {
		help = "For " + words.List(s.Algorithms, "and") + ". " + help
	}
	if s.Constant != nil {
		return fmt.Sprintf("%s (tuned: %s; proof: %s)", help, s.Constant.Tuned, s.Constant.Proof)
	}
	return fmt.Sprintf("%s. Use %s (default %s)", help, s.Allowed(), s.Default)
}

const helpWidth = 100

// addFlags gives a command its flags, and a help that lists them by group.
func addFlags(cmd *cobra.Command, groups ...flagGroup) {
	for _, group := range groups {
		cmd.Flags().AddFlagSet(group.FlagSet)
	}
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		text := fmt.Sprintf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
		for _, group := range groups {
			if group.title != "" {
				usages := strings.ReplaceAll(group.FlagUsagesWrapped(helpWidth), " string ", " LIST   ")
				text += "\n" + group.title + ":\n" + usages
			}
		}
		_, err := fmt.Fprint(cmd.OutOrStderr(), text)
		return err
	})
}

// givenSettings returns the text of each setting on the command line.
func givenSettings(cmd *cobra.Command) map[string]string {
	given := map[string]string{}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if setting.Named(flag.Name) != nil && flag.Name != setting.Script {
			given[flag.Name] = flag.Value.String()
		}
	})
	return given
}

// parseCount parses a whole number from 1 to most, with the syntax and the error messages of a setting.
func parseCount(name, text string, most float64) (int, error) {
	value, err := (&setting.Setting{Name: name, Numbers: &setting.Range{Min: 1, Max: most}}).Parse(text)
	return int(value.Number), err
}

// parseWord parses one of the allowed words, with the error messages of a setting.
func parseWord(name, text string, allowed ...string) (string, error) {
	value, err := (&setting.Setting{Name: name, Words: allowed}).Parse(text)
	return value.Word, err
}

// refuseEmpty refuses a flag with an empty value, so that an unset shell variable is not mistaken for the
// default.
func refuseEmpty(cmd *cobra.Command, names ...string) error {
	i := slices.IndexFunc(names, func(name string) bool {
		return cmd.Flags().Changed(name) && cmd.Flag(name).Value.String() == ""
	})
	if i < 0 {
		return nil
	}
	return setting.Refuse(names[i], "the value is empty; give one, or leave the flag out")
}
