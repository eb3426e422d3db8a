package input

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"crosscurrent/engine/job"
)

const (
	ByteOrderMark = "\ufeff"
	NotUTF8       = `the byte 0x%X is not valid UTF-8. Save the file as UTF-8, or load with encoding: "windows-1252".`
	Chunk         = 256 << 10 // bytes scanned between two pauses
)

// Decode sets l.text to the source as UTF-8. Where that is what it was, the text shares its memory.
func (l *Cursor) Decode(data []byte, encoding string) (warning string) {
	encoding = strings.ToLower(encoding)
	if encoding == "" {
		encoding = WideEncoding(data)
	}
	l.Text = unsafe.String(unsafe.SliceData(data), len(data))
	switch encoding {
	case "utf-16le", "utf-16be":
		if len(data)%2 == 1 {
			Refuse("the UTF-16 text ends in the middle of a character. Copy the file again.")
		}
		order := unicode.LittleEndian
		if encoding == "utf-16be" {
			order = unicode.BigEndian
		}
		l.transcode(data, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder())
	case "windows-1252":
		l.transcode(data, charmap.Windows1252.NewDecoder())
	}
	l.Text = strings.TrimRight(l.Text, "\x1a") // the end-of-file mark of DOS
	if bad := l.FirstInvalid(); bad >= 0 {
		declared := declaredEncoding(l.Text)
		western := declared == "iso-8859-1" || declared == "windows-1252" || declared == "latin1" || declared == "cp1252"
		if !western && declared != "" && !strings.HasPrefix(declared, "utf") {
			Refuse("the file declares the encoding %.40q, which is not supported. Save it as UTF-8.", declared)
		}
		if encoding != "" || !western && hasMultibyte(l.Text[:min(len(l.Text), bad+Chunk)]) {
			l.FailAt(bad, NotUTF8, l.Text[bad])
		}
		if !western {
			warning = fmt.Sprintf("The text is not UTF-8 (%s), so it was read as Windows-1252. "+
				"If names look wrong, save it as UTF-8 or set the option encoding.", l.LineAt(bad))
		}
		l.transcode(data[:len(l.Text)], charmap.Windows1252.NewDecoder())
	}
	for strings.HasPrefix(l.Text, ByteOrderMark) {
		l.Text = l.Text[len(ByteOrderMark):]
	}
	return warning
}

// WideEncoding recognises UTF-16 by its byte-order mark, or by the zero halves of delimiters and digits.
func WideEncoding(data []byte) string {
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
func (l *Cursor) transcode(data []byte, decoder transform.Transformer) {
	buffer := make([]byte, Chunk)
	pass := func(use func([]byte)) {
		decoder.Reset()
		for rest := data; len(rest) > 0; {
			l.Job.Report("decoding", len(data)-len(rest), len(data))
			written, read, err := decoder.Transform(buffer, rest, true)
			if read == 0 {
				Refuse("the text cannot be decoded (%v). Save it as UTF-8.", err)
			}
			use(buffer[:written])
			rest = rest[read:]
		}
	}
	size := 0
	pass(func(part []byte) { size += len(part) })
	l.Job.Reserve(int64(size), "the decoded text")
	var text strings.Builder
	text.Grow(size)
	pass(func(part []byte) { text.Write(part) })
	l.Text = text.String()
}

// FirstInvalid returns the offset of the first byte that is not UTF-8, or −1. It refuses binary data.
func (l *Cursor) FirstInvalid() int {
	bad := -1
	for from := 0; from < len(l.Text); {
		l.Job.Pause()
		to := min(from+Chunk, len(l.Text))
		for extra := 0; extra < utf8.UTFMax && to < len(l.Text) && !utf8.RuneStart(l.Text[to]); extra++ {
			to++
		}
		part := l.Text[from:to]
		if len(part)%8 == 0 && isPlain(part) {
			from = to
			continue
		}
		if zero := strings.IndexByte(part, 0); zero >= 0 {
			l.FailAt(from+zero, "a zero byte shows that this is binary data or damaged text, not a graph file. "+ExportIt)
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
	return strings.ContainsFunc(text[max(0, len(text)-2*Chunk):], func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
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

// CountLines returns the number of line breaks in a text, whichever of LF, CRLF and CR it uses.
func CountLines(j *job.Job, text string) (lines int) {
	for from := 0; from < len(text); from += Chunk {
		j.Pause()
		for at, to := from, min(from+Chunk, len(text)); at < to; at++ {
			if c := text[at]; c <= '\r' && (c == '\n' || c == '\r' && (at+1 == len(text) || text[at+1] != '\n')) {
				lines++
			}
		}
	}
	return lines
}
