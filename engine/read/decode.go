package read

import (
	"bytes"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"crosscurrent/engine/job"
)

const (
	byteOrderMark = "\ufeff"
	notUTF8       = `the byte 0x%X is not valid UTF-8. Save the file as UTF-8, or load with encoding: "windows-1252".`
	chunk         = 256 << 10 // bytes scanned between two pauses
)

// decode sets l.text to the source as UTF-8. Where that is what it was, the text shares its memory.
func (l *loader) decode(data []byte) {
	encoding := strings.ToLower(l.options.Encoding)
	if encoding == "" {
		encoding = wideEncoding(data)
	}
	l.text = unsafe.String(unsafe.SliceData(data), len(data))
	switch encoding {
	case "utf-16le", "utf-16be":
		if len(data)%2 == 1 {
			refuse("the UTF-16 text ends in the middle of a character. Copy the file again.")
		}
		order := unicode.LittleEndian
		if encoding == "utf-16be" {
			order = unicode.BigEndian
		}
		l.transcode(data, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder())
	case "windows-1252":
		l.transcode(data, charmap.Windows1252.NewDecoder())
	}
	l.text = strings.TrimRight(l.text, "\x1a") // the end-of-file mark of DOS
	if bad := l.firstInvalid(); bad >= 0 {
		declared := declaredEncoding(l.text)
		western := declared == "iso-8859-1" || declared == "windows-1252" || declared == "latin1" || declared == "cp1252"
		if !western && declared != "" && !strings.HasPrefix(declared, "utf") {
			refuse("the file declares the encoding %.40q, which is not supported. Save it as UTF-8.", declared)
		}
		if encoding != "" || !western && hasMultibyte(l.text[:min(len(l.text), bad+chunk)]) {
			l.failAt(bad, notUTF8, l.text[bad])
		}
		if !western {
			l.Warn("The text is not UTF-8 (%s), so it was read as Windows-1252. If names look wrong, save it as UTF-8 or set the option encoding.", l.lineAt(bad))
		}
		l.transcode(data[:len(l.text)], charmap.Windows1252.NewDecoder())
	}
	for strings.HasPrefix(l.text, byteOrderMark) {
		l.text = l.text[len(byteOrderMark):]
	}
}

// wideEncoding recognises UTF-16 by its byte-order mark, or by the zero halves of delimiters and digits.
func wideEncoding(data []byte) string {
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/20+4*zeros[0] && len(data)%2 == 0:
		return "utf-16le"
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/20+4*zeros[1] && len(data)%2 == 0:
		return "utf-16be"
	}
	return ""
}

// transcode measures the text in a first pass, so that it takes no more memory than it needs.
func (l *loader) transcode(data []byte, decoder transform.Transformer) {
	buffer := make([]byte, chunk)
	pass := func(use func([]byte)) {
		decoder.Reset()
		for rest := data; len(rest) > 0; {
			l.job.Report("decoding", len(data)-len(rest), len(data))
			written, read, err := decoder.Transform(buffer, rest, true)
			if read == 0 {
				refuse("the text cannot be decoded (%v). Save it as UTF-8.", err)
			}
			use(buffer[:written])
			rest = rest[read:]
		}
	}
	size := 0
	pass(func(part []byte) { size += len(part) })
	l.job.Reserve(int64(size), "the decoded text")
	var text strings.Builder
	text.Grow(size)
	pass(func(part []byte) { text.Write(part) })
	l.text = text.String()
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or −1. It refuses binary data.
func (l *loader) firstInvalid() int {
	bad := -1
	for from := 0; from < len(l.text); {
		l.job.Pause()
		to := min(from+chunk, len(l.text))
		for extra := 0; extra < utf8.UTFMax && to < len(l.text) && !utf8.RuneStart(l.text[to]); extra++ {
			to++
		}
		part := l.text[from:to]
		if zero := strings.IndexByte(part, 0); zero >= 0 {
			l.failAt(from+zero, "a zero byte shows that this is binary data or damaged text, not a graph file. "+exportIt)
		}
		if bad < 0 && !utf8.ValidString(part) {
			for at, r := range part {
				if r == utf8.RuneError && !strings.HasPrefix(part[at:], "\ufffd") {
					bad = from + at
					break
				}
			}
		}
		from = to
	}
	return bad
}

func hasMultibyte(text string) bool {
	return strings.ContainsFunc(text[max(0, len(text)-2*chunk):], func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
}

// declaredEncoding returns the encoding in an XML declaration, in lower case.
func declaredEncoding(text string) string {
	declaration, _, _ := strings.Cut(text[:min(len(text), 200)], "?>")
	_, rest, _ := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune(`="' `, r) })
	if !strings.HasPrefix(text, "<?xml") || len(words) == 0 {
		return ""
	}
	return strings.ToLower(words[0])
}

// countLines returns the number of line breaks in a text, whichever of LF, CRLF and CR it uses.
func countLines(j *job.Job, text string) (lines int) {
	for from := 0; from < len(text); from += chunk {
		j.Pause()
		for at, to := from, min(from+chunk, len(text)); at < to; at++ {
			if c := text[at]; c <= '\r' && (c == '\n' || c == '\r' && (at+1 == len(text) || text[at+1] != '\n')) {
				lines++
			}
		}
	}
	return lines
}
