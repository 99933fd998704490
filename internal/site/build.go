// Package site builds the static site from the source tree (Build), adds a lecturer's lessons to a built site
// (Publisher), packages it for SCORM, and serves it.
package site

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// Files holds a site or a folder in memory. It maps each slash-separated path to the file's contents.
type Files map[string][]byte

// builder holds the state of one Build. It leaves nothing in the source tree but web/node_modules.
type builder struct {
	ctx      context.Context
	source   string // the root of the source tree
	tempDir  string
	progress io.Writer
	goRoot   string
}

// Build makes the site from the source tree in a folder, and reports each stage on progress. It needs Go, Node and
// npm.
func Build(ctx context.Context, source string, progress io.Writer) (Files, error) {
	for _, tool := range [][2]string{{"go", "Go"}, {"node", "Node.js"}, {"npm", "npm, which comes with Node.js"}} {
		if _, err := exec.LookPath(tool[0]); err != nil {
			return nil, fmt.Errorf("building the site needs %s, and there is no %s on the PATH", tool[1], tool[0])
		}
	}
	tempDir, err := os.MkdirTemp("", "gossiplab")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(tempDir)
	defer context.AfterFunc(ctx, func() { os.RemoveAll(tempDir) })() // An interrupted caller does not wait.
	b := &builder{ctx: ctx, source: source, tempDir: tempDir, progress: progress}
	if b.goRoot, err = b.run(".", "go", "env", "GOROOT"); err != nil {
		return nil, err
	}

	var engine, toolbox, view []byte
	var scripts scriptBundle
	var assets content
	var group errgroup.Group
	group.Go(func() (err error) { engine, err = b.compileWasm("engine"); return err })
	group.Go(func() (err error) { toolbox, err = b.compileWasm("toolbox"); return err })
	group.Go(func() (err error) { view, err = b.compileWasm("view"); return err })
	group.Go(func() (err error) {
		fmt.Fprintln(progress, "Bundling the page's scripts…")
		if scripts, err = b.bundleScripts(); err != nil {
			return err
		}
		fmt.Fprintln(progress, "Making the runs and pictures of the lessons…")
		assets, err = b.renderContent()
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}

	fmt.Fprintln(progress, "Packing the site…")
	packs := assets.packs
	packs["engine"], packs["toolbox"], packs["view"] = engine, toolbox, view
	for file, code := range scripts.Files {
		name := strings.TrimSuffix(file, ".js")
		if slices.Contains([]string{"plot", "worker", "frame", "gif"}, name) || strings.HasSuffix(name, "-part") {
			packs[name] = code
		}
	}
	if packs["licences"], err = b.collectLicences(scripts.inputs); err != nil {
		return nil, err
	}
	files := Files{"gossip-lab.js": scripts.Files["element.js"], "licences.txt": packs["licences"]}
	if files["course-example.html"], err = b.read("web/course-example.html"); err != nil {
		return nil, err
	}
	stamps := files.addPacks(packs)
	files["index.html"], err = b.renderPage(scripts.Files, assets, stamps)
	return files, err
}

func (b *builder) read(path string) ([]byte, error) {
	return os.ReadFile(filepath.Join(b.source, path))
}

func (b *builder) dirFS(folder string) fs.FS { return os.DirFS(filepath.Join(b.source, folder)) }

// run runs a command in a folder of the source tree, and returns its output.
func (b *builder) run(folder string, command ...string) (string, error) {
	return output(b.command(folder, command...))
}

// command prepares a command in a folder of the source tree. Its environment makes Go compile for WebAssembly.
func (b *builder) command(folder string, command ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Env = filepath.Join(b.source, folder), append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	return cmd
}

// output runs a command and returns its trimmed output. An error includes what the command wrote to stderr.
func output(cmd *exec.Cmd) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", cmd.Args[0], cmd.Args[1], err, stderr.Bytes())
	}
	return strings.TrimSpace(stdout.String()), nil
}
