package main

import (
	"fmt"
	"io"
	"io/fs"
	"net"
	"time"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/interrupt"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site"
)

func newServeCommand() *cobra.Command {
	var addr, folder string
	var flags courseFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page on this computer",
		Args:  refuseArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return serve(cmd, addr, folder, flags) },
	}
	cmd.Flags().StringVar(&addr, "addr", "127.0.0.1:8080", "Listen on `HOST:PORT`; port 0 takes a free one")
	cmd.Flags().StringVar(&folder, "site", "", "Serve the site in `DIR`, such as one from gossiplab site")
	flags.addTo(cmd, "Add the Markdown files in `DIR` as lessons, and again whenever one is saved")
	return cmd
}

func serve(cmd *cobra.Command, addr, folder string, flags courseFlags) error {
	course, err := flags.course()
	if err != nil {
		return err
	}
	listener, err := site.Listen(addr)
	if err != nil {
		return err
	}
	defer listener.Close()
	files, err := site.Open(cmd.Context(), folder, cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	handler := site.Handler(files)
	if flags.areGiven() {
		handler, err = interrupt.Await(
			cmd.Context(),
			func() (*site.Preview, error) { return startPreview(cmd, files, course) },
		)
		if err != nil {
			return err
		}
	}

	fmt.Fprintf(cmd.OutOrStdout(), "Gossip Lab is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	if !listener.Addr().(*net.TCPAddr).IP.IsLoopback() {
		fmt.Fprintln(cmd.ErrOrStderr(), "Other computers on the network can open it too.")
	}
	return site.Serve(cmd.Context(), listener, handler)
}

// startPreview builds the lessons, and then again in the background after each save.
func startPreview(cmd *cobra.Command, files fs.FS, course site.Course) (*site.Preview, error) {
	publisher, err := site.NewPublisher(files, course)
	if err != nil {
		return nil, err
	}
	preview := site.NewPreview(publisher)
	preview.Watch(
		cmd.Context(),
		func(edition site.CourseSite, err error) { reportSave(cmd.ErrOrStderr(), edition, err) },
	)
	return preview, nil
}

// reportSave prints the outcome of rebuilding the lessons after a file was saved.
func reportSave(to io.Writer, edition site.CourseSite, err error) {
	if err := reportEdition(to, edition, err); err != nil {
		fmt.Fprintf(to, "%v; the page stays as it was until you save again\n", err)
		return
	}
	fmt.Fprintf(to, "%s Built %s of yours.\n", time.Now().Format(time.TimeOnly), words.Counted(edition.Added, "lesson"))
}
