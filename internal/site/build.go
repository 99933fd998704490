// Package site builds the static site from the source tree, packages it and serves it.
package site

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/gossiplab/gossiplab/internal/site/wasmtune"
)

// Files is a site: contents by slash-separated path.
type Files map[string][]byte

// builder works in a source tree, and leaves nothing there but web/node_modules.
type builder struct {
	ctx     context.Context
	source  string
	scratch string
	goRoot  string
}

// Build makes the site from the source tree in a folder. It needs Go, Node and npm.
func Build(ctx context.Context, source string) (Files, error) {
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
	b := &builder{ctx: ctx, source: source, scratch: scratch}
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
		if scripts, err = b.bundle(); err == nil {
			texts, err = b.content()
		}
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}

	packs := texts.packs
	packs["engine"], packs["toolbox"], packs["view"] = engine, toolbox, view
	for name, code := range scripts.Files {
		if name = strings.TrimSuffix(name, ".js"); slices.Contains([]string{"plot", "worker", "frame", "gif"}, name) || strings.HasSuffix(name, "-part") {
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

// small turns inlining off except where the programs spend their time, which saves 170 kB of the view.
var small = []string{
	"-gcflags=all=-l", "-gcflags=runtime=", "-gcflags=internal/...=", "-gcflags=math/...=", "-gcflags=slices=",
	ours + "...=", ours + "internal/site/...=-l", ours + "internal/sim/setting=-l", ours + "internal/sim/run=-l",
	ours + "wasm/internal/service=-l", ours + "wasm/internal/verdict=-l", ours + "wasm/internal/still=-l",
}

const ours = "-gcflags=github.com/gossiplab/gossiplab/"

func (b *builder) wasm(program string) ([]byte, error) {
	out := filepath.Join(b.scratch, program+".wasm")
	command := append([]string{"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out}, small...)
	if program != "view" { // the others draw only stills
		command = append(command, ours+"wasm/internal/scene=-l")
	}
	if _, err := b.run(".", append(command, "./wasm/"+program)...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	return wasmtune.Tune(module), nil
}
