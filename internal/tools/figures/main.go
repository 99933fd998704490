// Command figures reruns the experiments at the paper's sizes into assets/results.
// Run it from the repository's root. An interrupted run resumes. Arguments name the
// files to rerun, where that is not all of them.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

func main() {
	var files []resultFile
	for _, file := range experiment.Files() {
		files = append(files, resultFile{file.Name, file.Runs})
	}
	files, err := selectFiles(files, os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "figures:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err = rerun(ctx, "assets/results", files, os.Stderr)
	interrupted := ctx.Err() != nil
	stop()
	switch {
	case interrupted:
		fmt.Fprintln(os.Stderr, "figures: interrupted; run it again to resume")
		os.Exit(130)
	case err != nil:
		fmt.Fprintln(os.Stderr, "figures:", err)
		os.Exit(1)
	}
}
