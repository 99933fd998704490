package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	_ "github.com/gossiplab/gossiplab" // sets site.Source
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/internal/study/autograder"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// gradeFlags are the flags of grade that are not settings, as typed.
type gradeFlags struct {
	autograder.Options
	edges                        edgesFlags
	goals                        []string
	challenge, task, until, runs string
	memory, timeout, threads     string
}

func newGradeCommand() *cobra.Command {
	var f gradeFlags
	cmd := &cobra.Command{
		Use:   "grade [flags] FILE|FOLDER|ZIP...",
		Short: "Judge scripts by goals or by a challenge",
		Long: `Judge scripts by goals or by a challenge, and print a row for each file or student.

A goal bounds the mean of a record's field over all the runs. Flags override a challenge,
so --seed gives it seeds that the students have not seen.`,
		Example: `  gossiplab grade --challenge stop-by-yourself --seed SECRET submissions
  gossiplab grade --task broadcast --goal 'complete>=0.95' --goal 'packets_per_node<=8' \
    --n 500 --runs 40 --format csv submissions > marks.csv
  gossiplab grade --challenge stop-by-yourself --gradebook worksheet.csv download.zip > filled.csv`,
		RunE: f.grade,
	}
	rules := newFlagGroup("Rules")
	rules.StringVar(&f.challenge, "challenge", "",
		"Take settings, seeds and goals from the `CHALLENGE`: a Markdown file, or a built-in one's name")
	rules.StringArrayVar(&f.goals, "goal", nil, "Require the `GOAL`, such as 'steps<=12'; repeat it for more")
	rules.StringVar(&f.task, "task", "",
		"Require the `TASK` gossip, broadcast or membership (default as the goals allow)")
	rules.StringVar(&f.until, "until", "", "With `quiet`, require that the nodes stop by themselves")
	rules.StringVar(&f.runs, "runs", "20", "Run each script `R` times, with consecutive seeds")
	settings := settingFlags("Settings", func(s *setting.Setting) bool {
		return s.Name != setting.Algorithm &&
			(s.Algorithms == nil || slices.Contains(s.Algorithms, protocol.Script.Name))
	})
	f.edges.add(settings.FlagSet)
	class := newFlagGroup("Students and marks")
	class.StringVar(&f.By, "by", "", "Print a row for each `student` or file (default file, and student for a zip)")
	class.StringVar(&f.Points, "points", "", "Share `P` points among the goals (default 10)")
	class.StringVar(&f.Gradebook, "gradebook", "",
		"Print Moodle's worksheet or Canvas's gradebook in `FILE`, filled in")
	class.StringVar(&f.Column, "column", "", "Fill the gradebook's column of this `NAME`, where that is unclear")
	class.StringVar(&f.Page, "page", "", "Link failed runs to the page at this `URL` (default that of gossiplab serve)")
	machine := newFlagGroup("Output and caps")
	machine.StringVar(&f.Format, "format", "", "Print in `FORMAT` table (the default), json, csv or gradescope")
	machine.StringVar(&f.memory, "memory", "1GB", "Fail a file that takes more than this `SIZE`")
	machine.StringVar(&f.timeout, "timeout", "60s",
		"Fail a file whose runs take longer than this `TIME`, such as 30s or 5m")
	machine.StringVar(&f.threads, "threads", "", "Judge `N` files at a time (default all cores)")
	addFlags(cmd, rules, settings, class, machine)
	return cmd
}

func (f *gradeFlags) grade(cmd *cobra.Command, paths []string) error {
	var errs [7]error
	s := autograder.Session{Options: f.Options, Out: cmd.OutOrStdout(), Log: cmd.ErrOrStderr()}
	s.Terminal = sweep.Terminal(s.Log.(printableWriter).raw)
	errs[0] = refuseEmpty(cmd, "challenge", "task", "until", "edges", "threads",
		"format", "by", "points", "gradebook", "column", "page")
	s.Rules, errs[1] = f.rules(cmd)
	s.Limits, errs[2] = parseLimits(f.memory)
	s.Timeout, errs[3] = parseTimeout(f.timeout)
	s.Workers, errs[4] = parseThreads(f.threads)
	if f.Format != "" {
		s.Format, errs[5] = parseWord("format", f.Format, "table", "json", "csv", "gradescope")
	}
	if f.By != "" {
		s.By, errs[6] = parseWord("by", f.By, "student", "file")
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	supplied, err := f.edges.load(cmd)
	if err != nil {
		return err
	}
	s.Own = supplied.own
	if s.Own != nil {
		s.PackedGraph = linkgraph.Pack(s.Own)
	}
	fmt.Fprint(s.Log, supplied.report)
	return s.Grade(cmd.Context(), paths)
}

// newGradeChildCommand returns the hidden command with which grade starts a child process for each script.
func newGradeChildCommand() *cobra.Command {
	return &cobra.Command{Use: autograder.ChildCommand, Hidden: true, RunE: func(cmd *cobra.Command, _ []string) error {
		return autograder.ServeChild(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), linkgraph.Unpack)
	}}
}

// rules returns the rules of the challenge, if there is one, overridden by the flags.
func (f *gradeFlags) rules(cmd *cobra.Command) (rules grade.Rules, err error) {
	rules.Settings = map[string]string{}
	if f.challenge != "" {
		challenge, err := openChallenge(f.challenge)
		if err != nil {
			return rules, err
		}
		rules = challenge.Rules
	}
	if f.challenge == "" || cmd.Flags().Changed("runs") {
		if rules.Runs, err = parseCount("runs", f.runs, grade.MaxRuns); err != nil {
			return rules, err
		}
	}
	rules.Goals = append(rules.Goals, f.goals...)
	rules.Task, rules.Until = cmp.Or(f.task, rules.Task), cmp.Or(f.until, rules.Until)
	if f.edges.Path != "" {
		maps.DeleteFunc(rules.Settings, func(name, _ string) bool {
			return name == setting.Graph || name == setting.N || name == setting.Degree
		})
	}
	maps.Copy(rules.Settings, givenSettings(cmd))
	return rules, f.edges.Imply(rules.Settings)
}

// openChallenge reads the challenge file of that name, or if there is none the built-in challenge.
func openChallenge(name string) (*lesson.Challenge, error) {
	files, file := os.DirFS(filepath.Dir(name)), filepath.Base(name)
	if info, err := os.Stat(name); err != nil || info.IsDir() {
		builtIn, _ := fs.Glob(site.Source, "assets/challenges/*.md")
		var names []string
		for _, path := range builtIn {
			_, slug, _ := strings.Cut(strings.TrimSuffix(path, ".md"), "-")
			names = append(names, slug)
		}
		i := slices.Index(names, name)
		if i < 0 {
			return nil, setting.Refuse("challenge", "%s is neither a file nor one of %s", words.Quote(name),
				words.List(names, "and"))
		}
		files, file = site.Source, builtIn[i]
	}
	challenge, err := lesson.ReadChallenge(files, file)
	if err != nil {
		return nil, refuseFile("challenge", name, err)
	}
	return challenge, nil
}

// parseTimeout parses a duration. A bare number means seconds.
func parseTimeout(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout <= 0 {
		return 0, setting.Refuse("timeout", "%s is not a time; use one such as 30s or 5m", words.Quote(text))
	}
	return timeout, nil
}
