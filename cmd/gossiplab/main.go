// Command gossiplab simulates gossiping and broadcasting, describes graphs, grades scripts, and writes or
// serves the site. This package parses flags and prints; the work is done in the packages under internal.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// The exit codes.
const (
	exitDone        = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

func main() {
	// Slurm ends a job with SIGTERM, which should lose no more than Ctrl-C does.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second signal kills the process
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// execute runs a command line and returns its exit code. Bad input is any setting.Error.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(printableWriter{stderr})
	err := root.ExecuteContext(ctx)
	if err == nil {
		return exitDone
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "gossiplab: interrupted")
		return exitInterrupted
	}
	if errors.Is(err, run.ErrMemory) {
		err = fmt.Errorf("%w; --memory raises the limit", err)
	}
	fmt.Fprintln(stderr, "gossiplab:", words.Printable(err.Error()))
	if _, refused := errors.AsType[*setting.Error](err); refused {
		return exitBadInput
	}
	return exitFailed
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gossiplab",
		Short: "Simulate randomized gossiping and broadcasting on graphs",
		Long: `Gossip Lab simulates gossiping and broadcasting in the random phone call model, after
Elsässer and Kaaser, "On the Influence of Graph Density on Randomized Gossiping".`,
		Version:       version(),
		Args:          refuseUnknownCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		SilenceErrors: true,
		SilenceUsage:  true,

		SuggestionsMinimumDistance: 2,
	}
	root.SetFlagErrorFunc(refuseFlag)
	root.AddCommand(newRunCommand(), newGradeCommand(), newGradeChildCommand(),
		newGraphCommand(), newServeCommand(), newSiteCommand())
	completeValues(root)
	warnOfRepeatedFlags(root)
	return root
}

// version is the tag or commit that the Go tool stamped on the build.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
