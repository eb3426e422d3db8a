package gml

import (
	"strconv"
	"strings"

	"crosscurrent/engine/read/internal/wording"
)

// unescape replaces character references. An ampersand that starts none stays.
func unescape(text string) string {
	if !strings.ContainsAny(text, `&\`) {
		return text
	}
	var out strings.Builder
	for text = strings.ReplaceAll(text, `\"`, `"`); ; {
		before, rest, found := strings.Cut(text, "&")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		name, _, closed := strings.Cut(rest[:min(len(rest), 12)], ";")
		meant := entity(name)
		if !closed || meant == "" {
			meant, name = "&", ""
		} else {
			name += ";"
		}
		out.WriteString(meant)
		text = rest[len(name):]
	}
}

// latinEntities names the characters from U+00C0 on, the letters of ISO 8859-1.
const latinEntities = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml " +
	"ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig " +
	"agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml " +
	"eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"

func entity(name string) string {
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		base := 10
		if digits, ok = strings.CutPrefix(digits, "x"); ok {
			base = 16
		}
		if code, err := strconv.ParseUint(digits, base, 21); err == nil {
			return string(rune(code))
		}
	} else if place := wording.Position(name, "amp lt gt quot apos"); place >= 0 {
		return `&<>"'`[place : place+1]
	} else if place := wording.Position(name, latinEntities); place >= 0 {
		return string(rune(0xC0 + place))
	}
	return ""
}
