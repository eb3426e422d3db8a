package read

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// xmlReader walks over the elements of a document. No entity is expanded but XML's own five, and nothing is fetched.
type xmlReader struct {
	*loader
	decoder *xml.Decoder
	next    int // the offset of the next byte for the decoder
	start   int // the offset of the token being read
	depth   int
	// minor is the offset just past the last digit of version="1.1". The decoder takes only 1.0, which differs in nothing that is read here.
	minor int
}

// element is a start tag.
type element xml.StartElement

func (e element) is(name string) bool { return strings.EqualFold(e.Name.Local, name) }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// readXML calls read for the root element, which must have a given name unless that is "".
func readXML(l *loader, root string, read func(*xmlReader)) {
	r, roots := &xmlReader{loader: l}, 0
	if declaration, _, _ := strings.Cut(l.text[:min(len(l.text), 200)], "?>"); strings.Contains(declaration, "<?xml") && strings.Contains(declaration, "1.1") {
		r.minor = strings.Index(declaration, "1.1") + 3
	}
	r.decoder = xml.NewDecoder(r)
	r.decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // decoded already
	r.children(func(e element) {
		if roots++; root != "" && !e.is(root) || roots > 1 {
			r.fail("the document should be one <%s> element, but has <%.40s> here.", root, e.Name.Local)
		}
		read(r)
	})
}

// ReadByte feeds the decoder, and keeps any one token from growing without limit or pause.
func (r *xmlReader) ReadByte() (byte, error) {
	if r.next >= len(r.text) {
		return 0, io.EOF
	}
	if r.next++; r.next == r.minor {
		return '0', nil
	} else if r.next%(16<<10) == 0 {
		if r.job.Report("reading", r.next, len(r.text)); r.next-r.start > maxLine {
			exceed("%s: a tag or a text is longer than the limit of 16 MB. Remove it.", r.lineAt(r.start))
		}
	}
	return r.text[r.next-1], nil
}

// Read makes r an io.Reader. The decoder uses only ReadByte.
func (r *xmlReader) Read(into []byte) (int, error) {
	count, err := strings.NewReader(r.text[r.next:]).Read(into)
	r.next += count
	return count, err
}

// children reads to the end of the current element and returns its own text. It calls visit,
// which may be nil, for each child, and skips whatever of the child visit leaves unread.
func (r *xmlReader) children(visit func(element)) string { return strings.TrimSpace(r.content(visit)) }

// content is children with the white space around the text.
func (r *xmlReader) content(visit func(element)) string {
	var text []byte
	for depth := r.depth; ; {
		r.start = int(r.decoder.InputOffset())
		token, err := r.decoder.Token()
		if err == io.EOF && depth == 0 {
			return ""
		} else if err != nil {
			r.malformed(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			r.depth, r.at = depth+1, r.start
			if r.nest(r.depth); visit != nil {
				visit(element(token))
			}
			if r.depth > depth {
				r.children(nil)
			}
		case xml.EndElement:
			r.depth--
			return string(text)
		case xml.CharData:
			if len(text) < 64<<10 {
				text = append(text, token...)
			}
		}
	}
}

func (r *xmlReader) malformed(err error) {
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "unexpected EOF") {
		r.failAt(r.next, "the XML ends before its elements are closed. The file seems cut short.")
	}
	r.failAt(r.next, "the XML is not well formed: %.200s. In names, write & as &amp; and < as &lt;.", cause)
}
