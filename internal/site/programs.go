package site

import (
	"fmt"
	"os"
	"path/filepath"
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
		command = append(command, ours+"internal/picture/scene=-l")
	}
	if _, err := b.run(".", append(command, "./wasm/"+program)...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	return joinDataSegments(module), nil
}
