package lesson

import "testing"

func TestHarmlessHTMLWorks(t *testing.T) {
	wantHTML(t, map[string]string{
		"v<sub>*0*</sub><SUP>2</SUP><br/><kbd>F</kbd>": "<p>v<sub><em>0</em></sub><sup>2</sup><br><kbd>F</kbd></p>",
		"<b><i>a <i>b</i></i></b>":                     "<p><b><i>a <i>b</i></i></b></p>",
		"<a name=\"Small one\"></a>[a](#small-one)":    `<p><span id="at-small-one"></span><a href="#at-small-one">a</a></p>`,
		"<a id=x>\n## B\n<a href='#x'>c</a>":           `<h3 id="at-b">B</h3><p><a href="#at-b">c</a></p>`,
		"<h2 align=center>A</h2><p>b<p>c</p>d":         `<h3 id="at-a">A</h3><p>b</p><p>c</p><p>d</p>`,
		"<img src=d.png\nalt='A dot' width=3>":         `<p><img src="data:image/png;base64,ZA==" alt="A dot"></p>`,
		"0<p and q>1, <a>, `<b>a</b>`":                 "<p>0&lt;p and q&gt;1, &lt;a&gt;, <code>&lt;b&gt;a&lt;/b&gt;</code></p>",
	}, "d.png", "d")
}

func TestHTMLCannotRunScriptsOrUseThePagesClasses(t *testing.T) {
	wantHTML(t, map[string]string{
		"<script>alert(1)</script>": "<p>&lt;script&gt;alert(1)&lt;/script&gt;</p>",
		`<b class="answer" style="a:b" onclick="x" data-question="{}">b</b>`: "<p><b>b</b></p>",
		`<a href="java&#115;cript:x">a</a>`:                                  "<p>a</p>",
		`<a id='course"x=y'></a><a name="note.1"></a>`:                       `<p><span id="at-course-x-y"></span><span id="at-note-1"></span></p>`,
		`<img src="x" onerror="y" alt="<i>">`:                                "<p>&lt;i&gt;</p>",
		"*<b>a*</b> </i>":                                                    "<p><em>&lt;b&gt;a</em>&lt;/b&gt; &lt;/i&gt;</p>",
	})
	wantWarnings(t, map[string]string{
		"a\n<div>b</div>":         "4: the HTML tag <div> is shown as text",
		"<b>a\n\nb</b>":           "3: the HTML tag <b> is shown as text, as it has no end",
		`<a href="key.pdf">a</a>`: `3: the link "key.pdf": HTML links to lessons and to the web only`,
		`<a href="?n=1">a</a>`:    `3: the link "?n=1": HTML links`,
	}, "key.pdf", "")
}
