//go:build !wasm

package xmlscan

// scanPlainTag reads the text from an offset on and the tag after it, if that is plain. It fills in t.start and
// t.textClasses in any case. Open is the name that an end tag must have.
//
// It checks no bounds. The caller passes the offset of a < at or after from as last. Every loop stops at a <, and a
// tag that starts at last is not plain, so nothing past last is read.
func scanPlainTag(text string, from, last int, open *span, classes *classTable, t *plainTag, attributes *plainAttributes) {
	at := from
	t.kind, t.textClasses, t.count = notPlain, 0, 0
	for ; text[at] != '<'; at++ {
		t.textClasses |= int32(classes[text[at]])
	}
	t.start = int32(at)
	if at == last {
		return
	}
	at++
	if text[at] == '/' {
		at++
		for i := open.from; i < open.to; i, at = i+1, at+1 {
			if text[at] != text[i] {
				return
			}
		}
		if text[at] == '>' {
			t.kind, t.end = plainEnd, int32(at+1)
		}
		return
	}
	name := func(s *span) bool {
		for ; ; at++ {
			s.from = int32(at)
			for classes[text[at]]&endsPlainName == 0 {
				at++
			}
			if text[at] != ':' {
				s.to = int32(at)
				return s.to > s.from
			}
		}
	}
	if !name(&t.name) {
		return
	}
	for ; ; t.count++ {
		for text[at] == ' ' {
			at++
		}
		if text[at] == '>' {
			t.kind, t.end = plainStart, int32(at+1)
			return
		} else if text[at] == '/' && text[at+1] == '>' {
			t.kind, t.end = plainEmpty, int32(at+2)
			return
		} else if t.count == maxPlainAttributes {
			return
		}
		a := &attributes[t.count]
		if !name(&a.name) || text[at] != '=' || text[at+1] != '"' {
			return
		}
		at += len(`="`)
		a.value.from = int32(at)
		for classes[text[at]]&endsPlainValue == 0 {
			at++
		}
		if text[at] != '"' {
			return
		}
		a.value.to = int32(at)
		at++
	}
}
