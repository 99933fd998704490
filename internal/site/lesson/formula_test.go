package lesson

import (
	"strings"
	"testing"
)

func TestInlineFormulas(t *testing.T) {
	const x = "<math><mi>x</mi></math>"
	wantHTML(t, map[string]string{
		"a $x$ b":      "<p>a " + x + " b</p>",
		"a $$ x $$ b":  "<p>a " + x + " b</p>",
		"$$x$$ b":      "<p>" + x + " b</p>",
		"$5 buys $x$":  "<p>$5 buys " + x + "</p>",
		"$x\n<y$":      "<p><math><mrow><mi>x</mi><mo>&lt;</mo><mi>y</mi></mrow></math></p>",
		`$\text{<i>}$`: "<p><math><mtext>&lt;i&gt;</mtext></math></p>",
	})
}

func TestPricesStayText(t *testing.T) {
	wantHTML(t, map[string]string{
		"costs $5 and $6":  "<p>costs $5 and $6</p>",
		"costs $5-$6":      "<p>costs $5-$6</p>",
		"5$ or\n6$":        "<p>5$ or6$</p>",
		`\$x\$`:            "<p>$x$</p>",
		"$5, see `$HOME`.": "<p>$5, see <code>$HOME</code>.</p>",
	})
}

func TestDisplayFormulas(t *testing.T) {
	for _, body := range []string{"$$x - y$$", "$$\nx\n- y\n$$", "Thus\n$$x - y$$\nholds.", "> $$x\n> - y$$", "- Thus\n  $$\n  x - y\n  $$"} {
		page, err := renderBody(t, body)
		for _, want := range []string{`dir="ltr"><math display="block"`, "<mi>x</mi><mo>−</mo><mi>y</mi>", "</math></div>"} {
			if err != nil || !strings.Contains(page.HTML, want) {
				t.Errorf("%q gives %s, %v; want %s in it", body, page.HTML, err, want)
			}
		}
	}
}

func TestMistakesInFormulas(t *testing.T) {
	wantWarnings(t, map[string]string{
		"a\nb $\\lgo n$":                      `4: formula "\lgo n": Unsupported function name: \lgo`,
		"a\n\n$$\n\\frac{1\n$$":               `5: formula "\frac{1": `,
		"$$x\n\ny":                            "3: this formula needs $$",
		"a\n\n\\[\nx\n\n$$y$$":                `5: this formula needs \]`,
		"$\\def\\a#1{}\\a$":                   `3: formula "\def\a#1{}\a": \a lacks an argument`,
		"$$\nx\n\n$$y$$":                      "3: this formula needs $$",
		`$\href{https://example.org}{x}$`:     "3: formula ",
		`$\def\a{\a}\a$`:                      `3: formula "\def\a{\a}\a": Too many expansions`,
		"$" + strings.Repeat("{", 5000) + "$": `3: formula "` + strings.Repeat("{", 40) + `…": it is nested too deeply`,
	})
}
