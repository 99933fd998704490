package lesson

import (
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// mostImageBytes keeps a page that holds every lesson quick to load.
const mostImageBytes = 500_000

var imageTypes = map[string]string{
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg",
	".gif": "image/gif", ".webp": "image/webp", ".svg": "image/svg+xml",
}

// resolveImage puts the picture itself into the page, which fetches nothing.
func (d *document) resolveImage(image *ast.Image) error {
	address := unescape(image.Destination)
	uri, err := dataURI(d.files, address)
	if err != nil {
		return fmt.Errorf("image %s: %w", words.Quote(address), err)
	}
	tag := fmt.Sprintf(`<img src="%s" alt="%s">`, uri, html.EscapeString(d.plainText(image)))
	image.Parent().ReplaceChild(image.Parent(), image, &snippet{html: tag})
	return nil
}

func dataURI(files fs.FS, address string) (string, error) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "" || parsed.Host != "" {
		return "", errors.New("the page fetches nothing from elsewhere; save the picture in the lessons folder and give its path")
	}
	name := path.Clean(parsed.Path)
	if !fs.ValidPath(name) || passesSymlink(files, name) {
		return "", errors.New("it must be inside the lessons folder, and not behind a symbolic link; copy it there")
	}
	mediaType, known := imageTypes[strings.ToLower(path.Ext(name))]
	if !known {
		return "", errors.New("use a PNG, JPEG, GIF, WebP or SVG file")
	}
	info, err := fs.Stat(files, name)
	if err != nil || !info.Mode().IsRegular() {
		return "", errors.New("there is no such file in the lessons folder")
	}
	if info.Size() > mostImageBytes {
		return "", fmt.Errorf("it has %s bytes, and the limit is %s; scale it down", words.Count(info.Size()), words.Count(mostImageBytes))
	}
	picture, err := fs.ReadFile(files, name)
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(picture), err
}

// passesSymlink matters because os.DirFS follows links out of its folder.
func passesSymlink(files fs.FS, name string) bool {
	for ; name != "."; name = path.Dir(name) {
		if info, err := fs.Lstat(files, name); err == nil && info.Mode()&fs.ModeSymlink != 0 {
			return true
		}
	}
	return false
}
