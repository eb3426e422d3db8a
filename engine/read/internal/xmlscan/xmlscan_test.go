package xmlscan

import (
	"encoding/xml"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"crosscurrent/engine/read/internal/input"
)

// outline writes an element as its name, its attributes, its children and then its own text.
func outline(r *Reader, out *strings.Builder) {
	fmt.Fprintf(out, "(%s", r.Name())
	for i := range r.AttributeCount() {
		name, value := r.AttributeAt(i)
		fmt.Fprintf(out, " %s=%q", name, value)
	}
	fmt.Fprintf(out, " %q)", r.Content(func() { outline(r, out) }))
}

func scanned(text string) (string, error) {
	var out strings.Builder
	err := input.Attempt(func() {
		r := Open(&input.Cursor{Text: text}, "")
		outline(r, &out)
		r.Close()
	})
	return out.String(), err
}

// decoded is the twin of scanned, by encoding/xml.
func decoded(text string) (string, error) {
	var out strings.Builder
	var texts []string
	decoder, roots := xml.NewDecoder(strings.NewReader(text)), 0
	for {
		token, err := decoder.Token()
		if err == io.EOF && roots == 1 {
			return out.String(), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(texts) == 0 {
				roots++
			}
			texts = append(texts, "")
			fmt.Fprintf(&out, "(%s", token.Name.Local)
			for _, a := range token.Attr {
				fmt.Fprintf(&out, " %s=%q", a.Name.Local, a.Value)
			}
		case xml.CharData:
			if len(texts) > 0 {
				texts[len(texts)-1] += string(token)
			}
		case xml.EndElement:
			fmt.Fprintf(&out, " %q)", texts[len(texts)-1])
			texts = texts[:len(texts)-1]
		}
	}
}

func randomElement(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	name := pick("a", "node", "y:Node", "attr.name", "é", "a-rather-long-name-of-an-element")
	text := "<" + name
	for range random.IntN(random.IntN(24) + 1) {
		quote := pick(`"`, `"`, `"`, "'")
		text += pick(" ", " ", " ", "\n\t") + pick("id", "r:id", "xml:space", "v") + pick("=", "=", "=", " = ")
		text += quote + pick("", "7", "n12", "a b", "x>y/", "é", "a:b=c", "&amp;&#x41;&#66;&quot;", "a\r\nb") + quote
	}
	text += pick("", "", " ")
	if depth == 0 || random.IntN(3) == 0 {
		return text + "/>"
	}
	text += ">"
	for range random.IntN(5) {
		text += pick("", "0.5", "\n  ", "\r\n", "a &lt; b", `"`, "<![CDATA[<&\r]]>", "<!-- <a> -->", "<?p a?>", randomElement(random, depth-1))
	}
	return text + "</" + name + pick(">", ">", " >")
}

func randomDocument(random *rand.Rand) string {
	heads := []string{"", `<?xml version="1.0"?>` + "\n", `<!DOCTYPE a [<!ENTITY e "a>"><!-- ' > -->]>`}
	return heads[random.IntN(len(heads))] + randomElement(random, 3) + "\n"
}

func TestDocumentsReadAsByTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		text := randomDocument(random)
		want, err := decoded(text)
		if err != nil {
			t.Fatal(text, err)
		}
		if got, err := scanned(text); got != want || err != nil {
			t.Fatalf("%q\n got %s, %v\nwant %s", text, got, err, want)
		}
		cut := text[:random.IntN(len(text)-1)]
		if got, err := scanned(cut); err == nil {
			t.Fatalf("%q is cut short, and was read as %s", cut, got)
		}
	}
}

func TestChildSkipsWhatIsUnread(t *testing.T) {
	r := Open(&input.Cursor{Text: `<a><b><c/><c>x</c></b><D ID="1"/><e> x <f>y</f></e></a>`}, "A")
	var seen []string
	for depth := r.Depth(); r.Child(depth); {
		seen = append(seen, r.Name()+r.Attribute("id"))
		if r.Is("d") || r.Is("e") {
			seen = append(seen, r.Text())
		}
	}
	r.Close()
	if got := strings.Join(seen, ","); got != "b,D1,,e,x" {
		t.Fatal(got)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"<a>\n<b></a>":        "line 2: the XML is not well formed: the element <b> is closed by </a>",
		"<a b></a>":           `"b" has no value`,
		"<a b=1></a>":         "not in quotes",
		`<a b="1><c d="2"/>`:  "its quote is not closed",
		"<a>\n\nR&D team</a>": "line 3: the XML is not well formed: &D stands for no character",
		"<a>&#0;</a>":         "&#0;",
		"<a>1 < 2</a>":        "a name should stand",
		"<a/><b/>":            "a further <b>",
		"<a/></a>":            "closes no element",
		"<!-- a -->":          "no element",
	} {
		if _, err := scanned(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

// FuzzTwin holds the scanner to whatever encoding/xml accepts. The scanner may accept more.
func FuzzTwin(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		f.Add(randomDocument(random))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) || strings.Count(text, "<") > input.MaxDepth || len(text) > maxText {
			return
		}
		got, refusal := scanned(text)
		want, err := decoded(text)
		hasDeclaration := strings.Count(text, "<!") > strings.Count(text, "<!--")+strings.Count(text, "<![CDATA[")
		if err == nil && !hasDeclaration && (refusal != nil || got != want) {
			t.Fatalf("got %s, %v\nwant %s", got, refusal, want)
		}
	})
}
