package read

import (
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// windows1252 decodes as charmap.Windows1252 does, which a test confirms byte by byte.
// Importing that package would link all of its forty code pages into the binary.
type windows1252 struct{ transform.NopResetter }

// printableC1 holds the bytes 0x80 to 0x9F. Every other byte is the code point of the same number.
var printableC1 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func (windows1252) Transform(out, in []byte, _ bool) (written, read int, err error) {
	for ; read < len(in); read++ {
		if written+utf8.UTFMax > len(out) {
			return written, read, transform.ErrShortDst
		}
		r := rune(in[read])
		if r >= 0x80 && r < 0xA0 {
			r = printableC1[r-0x80]
		}
		written += utf8.EncodeRune(out[written:], r)
	}
	return written, read, nil
}
