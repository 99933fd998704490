package site

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/wasmtune"
)

// small turns inlining off except where the programs spend their time, which saves 170 kB of the view.
var small = []string{
	"-gcflags=all=-l", "-gcflags=runtime=", "-gcflags=internal/...=", "-gcflags=math/...=", "-gcflags=slices=",
	ours + "...=", ours + "internal/site/...=-l", ours + "internal/sim/setting=-l", ours + "internal/sim/run=-l",
	ours + "wasm/internal/service=-l", ours + "wasm/internal/verdict=-l", ours + "wasm/internal/still=-l",
}

const ours = "-gcflags=github.com/gossiplab/gossiplab/"

func (b *builder) wasm(program string) ([]byte, error) {
	fmt.Fprintf(b.notices, "Compiling the %s to WebAssembly…\n", program)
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
	return wasmtune.Tune(module, b.goVersion), nil
}

// try makes one run with an engine under Node, in the script of the page's Workers.
// A mistake in tuning would otherwise first show in a reader's browser.
func (b *builder) try(name string, engine, worker []byte) error {
	const query = "algorithm=fast&n=600&seed=1"
	config, err := setting.ParseQuery(query)
	if err != nil {
		return err
	}
	job, err := run.NewJob(config, nil, run.Browser)
	if err != nil {
		return err
	}
	want, err := job.Execute(b.ctx, 1)
	if err != nil {
		return err
	}
	if err := (Files{name + ".js": worker}).Write(b.scratch); err != nil {
		return err
	}
	cmd := b.command(".", "node", "web/tools/try-engine.cjs", filepath.Join(b.scratch, name+".js"), query)
	cmd.Stdin = bytes.NewReader(engine)
	got, err := output(cmd)
	if err == nil && got != fmt.Sprint(want.Steps, " ", strconv.FormatFloat(want.CallsPerNode, 'f', -1, 64)) {
		err = fmt.Errorf("its steps and cost are %q, and natively %d and %v", got, want.Steps, want.CallsPerNode)
	}
	if err != nil {
		return fmt.Errorf("the %s that %s built fails its trial run: %w", name, b.goVersion, err)
	}
	return nil
}
