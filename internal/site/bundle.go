package site

import (
	"os"
	"path/filepath"
	"slices"
)

// bundle returns esbuild's output by file name, with its list of inputs as inputs.json.
func (b *builder) bundle() (Files, error) {
	if _, err := b.read("web/node_modules/.package-lock.json"); err != nil {
		if _, err := b.run("web", "npm", "ci", "--omit=dev", "--ignore-scripts"); err != nil {
			return nil, err
		}
	}
	out := filepath.Join(b.scratch, "bundle")
	command := []string{
		"npx", "--no", "--", "esbuild", "--bundle", "--minify", "--charset=utf8", "--target=chrome120,firefox120,safari17.4",
		"--loader:.woff2=empty", "--outdir=" + out, "--metafile=" + filepath.Join(out, "inputs.json"),
		"page=src/styles/page.css", "go=" + filepath.Join(b.goRoot, "lib", "wasm", "wasm_exec.js"),
	}
	for _, entry := range []string{"app", "early", "element", "frame", "gif", "plot", "worker"} {
		command = append(command, entry+"=src/entries/"+entry+".ts")
	}
	if _, err := b.run("web", command...); err != nil {
		return nil, err
	}
	scripts, err := Read(os.DirFS(out))
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"worker.js", "frame.js"} {
		scripts[name] = slices.Concat(scripts["go.js"], scripts[name])
	}
	return scripts, nil
}
