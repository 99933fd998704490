// Package site builds the static site from the source tree, packages it and serves it.
package site

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// Files is a site: contents by slash-separated path.
type Files map[string][]byte

// builder works in a source tree, and leaves nothing there but web/node_modules.
type builder struct {
	ctx     context.Context
	source  string
	scratch string
	notices io.Writer
	goRoot  string
}

// Build makes the site from the source tree in a folder, and says on notices what it is at. It needs Go, Node and npm.
func Build(ctx context.Context, source string, notices io.Writer) (Files, error) {
	for _, tool := range [][2]string{{"go", "Go"}, {"node", "Node.js"}, {"npm", "npm, which comes with Node.js"}} {
		if _, err := exec.LookPath(tool[0]); err != nil {
			return nil, fmt.Errorf("building the site needs %s, and there is no %s on the PATH", tool[1], tool[0])
		}
	}
	scratch, err := os.MkdirTemp("", "gossiplab")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	b := &builder{ctx: ctx, source: source, scratch: scratch, notices: notices}
	if b.goRoot, err = b.run(".", "go", "env", "GOROOT"); err != nil {
		return nil, err
	}

	var engine, toolbox, view []byte
	var scripts scripts
	var texts content
	var group errgroup.Group
	group.Go(func() (err error) { engine, err = b.wasm("engine"); return err })
	group.Go(func() (err error) { toolbox, err = b.wasm("toolbox"); return err })
	group.Go(func() (err error) { view, err = b.wasm("view"); return err })
	group.Go(func() (err error) {
		fmt.Fprintln(notices, "Bundling the page's scripts…")
		if scripts, err = b.bundle(); err == nil {
			fmt.Fprintln(notices, "Making the runs and pictures of the lessons…")
			texts, err = b.content()
		}
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}

	fmt.Fprintln(notices, "Packing the site…")
	packs := texts.packs
	packs["engine"], packs["toolbox"], packs["view"] = engine, toolbox, view
	for file, code := range scripts.Files {
		name := strings.TrimSuffix(file, ".js")
		if slices.Contains([]string{"plot", "worker", "frame", "gif"}, name) || strings.HasSuffix(name, "-part") {
			packs[name] = code
		}
	}
	if packs["licences"], err = b.licences(scripts.inputs); err != nil {
		return nil, err
	}
	files := Files{"gossip-lab.js": scripts.Files["element.js"], "licences.txt": packs["licences"]}
	if files["course-example.html"], err = b.read("web/course-example.html"); err != nil {
		return nil, err
	}
	stamps := files.addPacks(packs)
	files["index.html"], err = b.page(scripts.Files, texts, stamps)
	return files, err
}

func (b *builder) read(path string) ([]byte, error) {
	return os.ReadFile(filepath.Join(b.source, path))
}

// run returns the output of a tool run in a folder of the source, with Go set to WebAssembly.
func (b *builder) run(folder string, command ...string) (string, error) {
	return output(b.command(folder, command...))
}

func (b *builder) command(folder string, command ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Env = filepath.Join(b.source, folder), append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	return cmd
}

func output(cmd *exec.Cmd) (string, error) {
	var printed, complaints bytes.Buffer
	cmd.Stdout, cmd.Stderr = &printed, &complaints
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", cmd.Args[0], cmd.Args[1], err, complaints.Bytes())
	}
	return strings.TrimSpace(printed.String()), nil
}
