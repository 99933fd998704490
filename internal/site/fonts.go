package site

import (
	"os"
	"path/filepath"
	"strings"
)

// font describes a font file in an npm package, and the subset of it that the site ships.
type font struct {
	title, folder, file string
	characters          [][2]rune // inclusive ranges
	// options is the JSON of the options for the npm package subset-font.
	options string
}

// fonts lists the site's fonts by the name of their pack.
var fonts = map[string]font{
	"sans-font": {
		"Inter", "@fontsource-variable/inter", "inter-latin-wght-normal.woff2", textCharacters,
		`{"keepFeatures": ["kern", "tnum"], "variationAxes": {"wght": {"min": 400, "max": 700}}}`,
	},
	"serif-font": {
		"Source Serif 4", "@fontsource-variable/source-serif-4", "source-serif-4-latin-wght-normal.woff2",
		textCharacters,
		`{"keepFeatures": ["kern", "liga"], "variationAxes": {"wght": {"min": 400, "max": 700}}}`,
	},
	// Chromium and WebKit cannot stretch brackets without a maths font. Subsetting keeps the font's MATH table and
	// the pieces of the brackets. The feature ssty has the glyphs for subscripts and superscripts.
	"maths-font": {
		"STIX Two Math", "@fontsource/stix-two-math", "stix-two-math-latin-400-normal.woff2", mathsCharacters,
		`{"keepFeatures": ["ssty", "dtls", "flac"]}`,
	},
}

var textCharacters = [][2]rune{{0x20, 0x7e}, {0xa0, 0x153}, {0x2010, 0x2212}}

// mathsCharacters are the ranges that the maths font keeps. Other characters come from the reader's own fonts.
var mathsCharacters = [][2]rune{
	// Latin and Greek
	{0x20, 0x7e},
	{0xa0, 0xff},
	{0x131, 0x131},
	{0x237, 0x237},
	{0x391, 0x3f5},
	// accents
	{0x2c6, 0x2dd},
	{0x300, 0x30c},
	{0x332, 0x338},
	{0x20d6, 0x20d7},
	// punctuation, letter-like signs, arrows and operators
	{0x2010, 0x2044},
	{0x2102, 0x2138},
	{0x2190, 0x22ff},
	{0x25a0, 0x25a1},
	// brackets and large operators
	{0x2308, 0x230b},
	{0x23b4, 0x23b5},
	{0x23dc, 0x23df},
	{0x27e6, 0x27ff},
	{0x2a00, 0x2a06},
	{0x2a7d, 0x2a7e},
	// bold, italic, script and double-struck
	{0x1d400, 0x1d467},
	{0x1d49c, 0x1d4b5},
	{0x1d538, 0x1d550},
	{0x1d55c, 0x1d55c},
	{0x1d7d9, 0x1d7d9},
	// italic Greek
	{0x1d6e2, 0x1d71b},
}

// subsetScript is a Node program that cuts a font down to the characters on its standard input.
const subsetScript = `const fs = require("node:fs"), [from, to, options] = process.argv.slice(1);
require("subset-font")(fs.readFileSync(from), fs.readFileSync(0, "utf8"),
	{ targetFormat: "woff2", noHinting: true, ...JSON.parse(options) }).then((font) => fs.writeFileSync(to, font));`

// addFonts adds a pack with the subset of each font.
func (b *builder) addFonts(packs Files) (err error) {
	for name, f := range fonts {
		var characters strings.Builder
		for _, span := range f.characters {
			for character := span[0]; character <= span[1]; character++ {
				characters.WriteRune(character)
			}
		}
		from, to := "node_modules/"+f.folder+"/files/"+f.file, filepath.Join(b.tempDir, name)
		cmd := b.command("web", "node", "-e", subsetScript, from, to, f.options)
		cmd.Stdin = strings.NewReader(characters.String())
		if _, err := output(cmd); err != nil {
			return err
		}
		if packs[name], err = os.ReadFile(to); err != nil {
			return err
		}
	}
	return nil
}
