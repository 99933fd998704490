package site

import (
	"fmt"
	"os"
	"path/filepath"
)

// Inlining makes code faster but larger, and every reader downloads these programs. So the build turns inlining off
// everywhere except in the packages where the programs spend their time, which makes the view 170 kB smaller.
//
// The flag -gcflags=PATTERN=-l turns inlining off in the matching packages, and -gcflags=PATTERN= turns it on.
// Where several patterns match a package, the last one wins.

const modulePath = "github.com/gossiplab/gossiplab/"

func inliningOn(pattern string) string  { return "-gcflags=" + pattern + "=" }
func inliningOff(pattern string) string { return "-gcflags=" + pattern + "=-l" }

var inliningFlags = []string{
	inliningOff("all"),
	// The hot parts of the standard library, and this module.
	inliningOn("runtime"), inliningOn("internal/..."), inliningOn("math/..."), inliningOn("slices"),
	inliningOn(modulePath + "..."),
	// The parts of this module that are not hot.
	inliningOff(modulePath + "internal/site/..."),
	inliningOff(modulePath + "internal/sim/setting"),
	inliningOff(modulePath + "internal/sim/run"),
	inliningOff(modulePath + "wasm/internal/service"),
	inliningOff(modulePath + "wasm/internal/verdict"),
	inliningOff(modulePath + "wasm/internal/still"),
}

// compileWasm compiles the program in a folder of wasm/, and returns the WebAssembly module.
func (b *builder) compileWasm(program string) ([]byte, error) {
	fmt.Fprintf(b.progress, "Compiling the %s to WebAssembly…\n", program)
	out := filepath.Join(b.tempDir, program+".wasm")
	command := []string{"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", out}
	command = append(command, inliningFlags...)
	if program != "view" { // Only the view animates. The other programs draw single pictures.
		command = append(command, inliningOff(modulePath+"internal/picture/scene"))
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
