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

	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// scripts is esbuild's output by file name, and the files that went into it.
type scripts struct {
	Files
	inputs []string
}

// bundle builds web/src. Each file in entries/parts becomes NAME-part.js, a script
// that the page runs on first use, with its styles.
func (b *builder) bundle() (scripts, error) {
	if _, err := b.read("web/node_modules/.package-lock.json"); err != nil {
		if _, err := b.run("web", "npm", "ci", "--omit=dev", "--ignore-scripts"); err != nil {
			return scripts{}, err
		}
	}
	entries := []string{"page=src/styles/page.css", "go=" + filepath.Join(b.goRoot, "lib", "wasm", "wasm_exec.js")}
	for _, entry := range []string{"early", "element", "frame", "gif", "plot", "worker"} {
		entries = append(entries, entry+"=src/entries/"+entry+".ts")
	}
	kernel, err := b.kernel()
	if err != nil {
		return scripts{}, err
	}
	all, err := b.esbuild(
		"entries",
		append(entries, fmt.Sprintf("--define:KERNEL=%q", base64.StdEncoding.EncodeToString(kernel)))...)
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

// kernel assembles the simulator's SIMD loops.
func (b *builder) kernel() ([]byte, error) {
	out := filepath.Join(b.scratch, "kernel.wasm")
	if _, err := b.run(
		"web",
		"npx",
		"--no",
		"--",
		"wat2wasm",
		"../internal/sim/knowledge/kernel.wat",
		"-o",
		out,
	); err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

const appEntry = "src/entries/app.ts"

// sharedImport is how esbuild writes a part's import of a module that the app has.
var sharedImport = regexp.MustCompile(`require\("[^"]*/web/((?:src|node_modules)/[^"]*)"\)`)

// bundleApp builds the app and its parts. A part gets the app's own copy of every
// module that both import, so they share one state.
func (b *builder) bundleApp() (scripts, error) {
	alone, err := b.esbuild("alone", appEntry)
	if err != nil {
		return alone, err
	}
	var charts []experiment.Chart
	for _, e := range experiment.All {
		charts = append(charts, e.Chart())
	}
	experiments, err := json.Marshal(charts)
	if err != nil {
		return alone, err
	}
	arguments := []string{"--format=cjs", "--define:EXPERIMENTS=" + string(experiments), "src/entries/parts/*.ts"}
	for _, input := range alone.inputs {
		arguments = append(arguments, "--external:./"+input)
	}
	parts, err := b.esbuild("parts", arguments...)
	if err != nil {
		return parts, err
	}
	shared := map[string]int{}
	built := scripts{Files{}, slices.Concat(alone.inputs, parts.inputs)}
	for name, code := range parts.Files {
		if filepath.Ext(name) != ".js" {
			continue
		}
		code = sharedImport.ReplaceAllFunc(code, func(call []byte) []byte {
			module := string(sharedImport.FindSubmatch(call)[1])
			shared[module] = slices.Index(alone.inputs, module)
			return fmt.Appendf(nil, "gossiplabModules[%d]", shared[module])
		})
		name = name[:len(name)-len(".js")]
		styles, _ := json.Marshal(string(parts.Files[name+".css"])) // a string always can be
		const wrapper = "(window.gossiplabParts??={})[%q]={styles:%s,run(module={}){%s\nreturn module.exports}}"
		built.Files[name+"-part.js"] = fmt.Appendf(nil, wrapper, name, styles, code)
	}
	built.Files["app.js"], err = b.appSharing(shared)
	return built, err
}

// appSharing builds the app so that it offers these modules, by number, to its parts.
func (b *builder) appSharing(shared map[string]int) ([]byte, error) {
	web, err := filepath.Abs(filepath.Join(b.source, "web"))
	if err != nil {
		return nil, err
	}
	entry := fmt.Appendf(nil, "import %q;window.gossiplabModules={};", filepath.Join(web, appEntry))
	for _, module := range slices.Sorted(maps.Keys(shared)) {
		entry = fmt.Appendf(
			entry,
			"import * as m%d from %q;gossiplabModules[%[1]d]=m%[1]d;",
			shared[module],
			filepath.Join(web, module),
		)
	}
	path := filepath.Join(b.scratch, "app.js")
	if err := os.WriteFile(path, entry, 0o600); err != nil {
		return nil, err
	}
	app, err := b.esbuild("app", path)
	return app.Files["app.js"], err
}

func (b *builder) esbuild(folder string, arguments ...string) (built scripts, err error) {
	out := filepath.Join(b.scratch, folder)
	command := []string{
		"npx",
		"--no",
		"--",
		"esbuild",
		"--bundle",
		"--minify",
		"--charset=utf8",
		"--target=chrome120,firefox120,safari17.4",
		"--loader:.woff2=empty",
		"--outdir=" + out,
		"--metafile=" + filepath.Join(out, "inputs.json"),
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
