package workbook

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/xmlscan"
)

// readCell reads the element of the cell in a column. A formula gives the value that was saved with it.
func (s *sheet) readCell(r *xmlscan.Reader, column int) cell.Cell {
	kind, style := r.Attribute("t"), cell.Whole(r.Attribute("s"))
	var value, source string
	hasValue := false
	for depth := r.Depth(); r.Child(depth); {
		switch {
		case r.Is("v"):
			value, hasValue = r.Text(), true
		case r.Is("is"):
			value, hasValue = richText(r), true
		case r.Is("f"):
			source = "=" + r.Text()
		}
	}
	if source != "" {
		isEmptyText := hasValue && kind == "str" // which is what IF(…, "") saves
		if value == "" && !isEmptyText && !s.legacy.UntypedCells {
			return cell.Cell{Text: source, Kind: cell.Unsaved}
		}
		s.isCalculated = s.isCalculated || value != "0"
		if !s.isCalculated {
			s.Job.Reserve(int64(64+len(source)), "the sheet's formulas")
			s.zeros = append(s.zeros, formula{row: len(s.rows), column: column, text: source})
		}
	}
	if kind == "s" && value != "" {
		index := cell.Whole(value)
		if index < 0 || index >= len(s.strings) {
			r.Fail("a cell refers to a text that is not there.")
		}
		value = s.strings[index]
	} else if kind != "inlineStr" {
		value = strings.Clone(value) // so that the grid does not keep the XML
	}
	c := s.typed(value, kind, style)
	if s.legacy.UntypedCells {
		return untyped(c)
	}
	if c.Kind == cell.Text {
		c.Text = strings.TrimSpace(strings.ReplaceAll(unescape(c.Text), "\r\n", "\n"))
	}
	return c
}

func (s *sheet) typed(value, kind string, style int) cell.Cell {
	switch {
	case value == "":
		return cell.Cell{}
	case kind == "b":
		return cell.Cell{Text: strconv.FormatBool(isTrue(value)), Kind: cell.Boolean}
	case kind == "e":
		return cell.Cell{Text: value, Kind: cell.Error}
	case kind == "d" && !s.legacy.UntypedCells:
		return cell.Cell{Text: strings.TrimSuffix(strings.Replace(strings.TrimSuffix(value, "Z"), "T", " ", 1), " 00:00:00"), Kind: cell.Date}
	}
	number, ok := cell.Plain(value)
	switch {
	case !ok || kind != "" && kind != "n":
		return cell.Cell{Text: value, Kind: cell.Text}
	case style >= 0 && style < len(s.dates) && s.dates[style] && number >= 0 && number < 3e6:
		return cell.Cell{Text: s.dateOf(number), Kind: cell.Date}
	case cell.Whole(value) < 0:
		value = cell.Format(number)
	}
	return cell.Cell{Text: value, Kind: cell.Number}
}

// dateOf writes a count of days as a date, a time of day, or both.
func (s *sheet) dateOf(days float64) string {
	const unixEpoch, daysTo1904 = 25569, 1462
	layout := time.DateTime
	switch {
	case s.legacy.UntypedCells:
	case days < 1:
		layout = time.TimeOnly
	case s.countsFrom1904:
		days += daysTo1904
	case days < 60: // Excel has a 29 February 1900
		days++
	}
	return strings.TrimSuffix(time.Unix(int64(math.Round((days-unixEpoch)*86400)), 0).UTC().Format(layout), " 00:00:00")
}

// unescape undoes _x000B_, by which a workbook writes what XML cannot hold. _x005F_ is the underscore of a text that looks like that.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var units []uint16
	for text != "" {
		if len(text) >= 7 && text[:2] == "_x" && text[6] == '_' {
			if unit, err := strconv.ParseUint(text[2:6], 16, 16); err == nil && unit != 0 {
				units, text = append(units, uint16(unit)), text[7:]
				continue
			}
		}
		plain := cmp.Or(1+strings.IndexByte(text[1:], '_'), len(text))
		units, text = append(units, utf16.Encode([]rune(text[:plain]))...), text[plain:]
	}
	return string(utf16.Decode(units))
}

var cellBreaks = strings.NewReplacer("_x000D_", "", "\r\n", "; ", "\n", "; ", "\r", "; ")

// untyped returns a cell as CSV would have it.
func untyped(c cell.Cell) cell.Cell {
	text := strings.TrimSpace(cellBreaks.Replace(strings.TrimSpace(c.Text)))
	switch {
	case c.Kind == cell.Error:
		return cell.Cell{Text: "NA"}
	case strings.ContainsAny(text, `,"`) || strings.HasPrefix(text, "#") || strings.HasPrefix(text, "%"):
		return cell.Cell{Text: text, Kind: cell.Quoted}
	}
	return cell.Cell{Text: text}
}
