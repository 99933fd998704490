package site

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// scriptBundle holds esbuild's output by file name, and the paths of the source files that went into it.
type scriptBundle struct {
	Files
	inputs []string
}

// bundleScripts builds the scripts and styles in web/src. It installs the npm packages first if they are missing.
func (b *builder) bundleScripts() (scriptBundle, error) {
	if _, err := b.read("web/node_modules/.package-lock.json"); err != nil {
		if _, err := b.run("web", "npm", "ci", "--omit=dev", "--ignore-scripts"); err != nil {
			return scriptBundle{}, err
		}
	}
	entries := []string{"page=src/styles/page.css", "go=" + filepath.Join(b.goRoot, "lib", "wasm", "wasm_exec.js")}
	for _, entry := range []string{"early", "element", "frame", "gif", "plot", "worker"} {
		entries = append(entries, entry+"=src/entries/"+entry+".ts")
	}
	kernel, err := b.assembleKernel()
	if err != nil {
		return scriptBundle{}, err
	}
	defineKernel := fmt.Sprintf("--define:KERNEL=%q", base64.StdEncoding.EncodeToString(kernel))
	all, err := b.esbuild("entries", append(entries, defineKernel)...)
	if err != nil {
		return all, err
	}
	for _, name := range []string{"worker.js", "frame.js"} {
		all.Files[name] = slices.Concat(all.Files["go.js"], all.Files[name])
	}
	page, err := b.bundleApp()
	maps.Copy(all.Files, page.Files)
	all.inputs = append(all.inputs, page.inputs...)
	return all, err
}

// assembleKernel turns the simulator's SIMD loops from WebAssembly text into a module.
func (b *builder) assembleKernel() ([]byte, error) {
	out := filepath.Join(b.tempDir, "kernel.wasm")
	const source = "../internal/sim/knowledge/kernel.wat"
	if _, err := b.run("web", "npx", "--no", "--", "wat2wasm", source, "-o", out); err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

const appEntry = "src/entries/app.ts"

// sharedImport matches the call that esbuild writes where a part imports a module that is in the app's bundle.
var sharedImport = regexp.MustCompile(`require\("[^"]*/web/((?:src|node_modules)/[^"]*)"\)`)

// bundleApp builds the app and its parts. Each file in entries/parts becomes NAME-part.js, a script with its own
// styles that the page loads on first use. A part uses the app's copy of every module that both import, so that
// they share that module's state.
func (b *builder) bundleApp() (scriptBundle, error) {
	// This first build only finds out which modules the app contains.
	appOnly, err := b.esbuild("alone", appEntry)
	if err != nil {
		return appOnly, err
	}
	var charts []experiment.Chart
	for _, e := range experiment.All {
		charts = append(charts, e.Chart())
	}
	experiments, err := json.Marshal(charts)
	if err != nil {
		return appOnly, err
	}
	arguments := []string{"--format=cjs", "--define:EXPERIMENTS=" + string(experiments), "src/entries/parts/*.ts"}
	for _, input := range appOnly.inputs {
		arguments = append(arguments, "--external:./"+input)
	}
	parts, err := b.esbuild("parts", arguments...)
	if err != nil {
		return parts, err
	}
	shared := map[string]int{}
	built := scriptBundle{Files{}, slices.Concat(appOnly.inputs, parts.inputs)}
	for file, code := range parts.Files {
		name, isScript := strings.CutSuffix(file, ".js")
		if !isScript {
			continue
		}
		code = sharedImport.ReplaceAllFunc(code, func(call []byte) []byte {
			module := string(sharedImport.FindSubmatch(call)[1])
			shared[module] = slices.Index(appOnly.inputs, module)
			return fmt.Appendf(nil, "gossiplabModules[%d]", shared[module])
		})
		styles, _ := json.Marshal(string(parts.Files[name+".css"])) // Encoding a string cannot fail.
		const wrapper = "(window.gossiplabParts??={})[%q]={styles:%s,run:()=>(module=>{%s\nreturn module.exports})({})}"
		built.Files[name+"-part.js"] = fmt.Appendf(nil, wrapper, name, styles, code)
	}
	built.Files["app.js"], err = b.bundleAppWithExports(shared)
	return built, err
}

// bundleAppWithExports builds the app so that its parts find each shared module in window.gossiplabModules, under
// the module's number.
func (b *builder) bundleAppWithExports(shared map[string]int) ([]byte, error) {
	web, err := filepath.Abs(filepath.Join(b.source, "web"))
	if err != nil {
		return nil, err
	}
	entry := fmt.Appendf(nil, "import %q;window.gossiplabModules={};", filepath.Join(web, appEntry))
	for _, module := range slices.Sorted(maps.Keys(shared)) {
		entry = fmt.Appendf(entry, "import * as m%d from %q;gossiplabModules[%[1]d]=m%[1]d;", shared[module],
			filepath.Join(web, module))
	}
	path := filepath.Join(b.tempDir, "app.js")
	if err := os.WriteFile(path, entry, 0o600); err != nil {
		return nil, err
	}
	app, err := b.esbuild("app", path)
	return app.Files["app.js"], err
}

// esbuild bundles into a temporary folder of the given name, and returns the files that it wrote there.
func (b *builder) esbuild(folder string, arguments ...string) (built scriptBundle, err error) {
	out := filepath.Join(b.tempDir, folder)
	command := []string{
		"npx", "--no", "--", "esbuild", "--bundle", "--minify", "--charset=utf8",
		"--target=chrome120,firefox120,safari17.4", "--loader:.woff2=empty",
		"--outdir=" + out, "--metafile=" + filepath.Join(out, "inputs.json"),
	}
	if _, err := b.run("web", append(command, arguments...)...); err != nil {
		return built, err
	}
	if built.Files, err = Read(os.DirFS(out)); err != nil {
		return built, err
	}
	var meta struct{ Inputs map[string]any }
	err = json.Unmarshal(built.Files["inputs.json"], &meta)
	built.inputs = slices.Sorted(maps.Keys(meta.Inputs))
	return built, err
}
