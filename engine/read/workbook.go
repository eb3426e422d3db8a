package read

import (
	"bytes"
	"cmp"
	"math"
	"path"
	"strconv"
	"strings"
	"time"
)

// workbook is an Excel file in the Office Open XML format. Each sheet becomes CSV text with a line for each row.
type workbook struct {
	archive
	// strings holds the texts that cells share, and dates marks the styles that show a number as a date.
	strings []string
	dates   []bool
	loaded  bool
}

const maxSheetRows, maxSheetColumns = 1 << 20, 1 << 14 // Excel's own

// sheetsOf returns the sheets of a workbook, and nil for another archive.
func sheetsOf(a archive) (sheets []*part) {
	switch {
	case a.find("xl/workbook.bin") != nil:
		refuse("this is a binary Excel workbook (.xlsb). " + saveSheet)
	case a.find("content.xml") != nil && a.find("mimetype") != nil:
		refuse("this is an OpenDocument file, such as a spreadsheet workbook of LibreOffice. " + saveSheet)
	case a.find("Index/Document.iwa") != nil:
		refuse("this is a Numbers document. " + saveSheet)
	case a.find("word/document.xml") != nil:
		refuse("this is a Word document. Paste its table into a spreadsheet, and load that.")
	case a.find("xl/workbook.xml") == nil:
		return nil
	}
	w, targets := &workbook{archive: a}, map[string]string{}
	w.walk("xl/_rels/workbook.xml.rels", func(_ *xmlReader, e element) {
		if target := e.attribute("Target"); strings.HasSuffix(e.attribute("Type"), "/worksheet") {
			if !strings.HasPrefix(target, "/") {
				target = "xl/" + target
			}
			targets[e.attribute("Id")] = strings.TrimPrefix(path.Clean(target), "/")
		}
	})
	w.walk("xl/workbook.xml", func(r *xmlReader, e element) {
		r.children(func(e element) {
			if target := targets[e.attribute("id")]; e.is("sheet") && target != "" && len(sheets) < maxMembers {
				delete(targets, e.attribute("id"))
				sheets = append(sheets, &part{
					sheet: cmp.Or(e.attribute("name"), target), aside: cmp.Or(e.attribute("state"), "visible") != "visible",
					fetch: func() []byte { return w.csv(target) },
				})
			}
		})
	})
	if sheets == nil {
		refuse("the spreadsheet workbook has no sheet of cells. Open it and save it again.")
	}
	return sheets
}

// walk visits the children of a member's root element, and tells whether there is such a member.
func (w *workbook) walk(name string, visit func(*xmlReader, element)) bool {
	file := w.find(name)
	if file == nil {
		return false
	}
	l := &loader{job: w.job}
	l.decode(w.read(file))
	defer w.job.Release(int64(file.UncompressedSize64))
	if err := attempt(func() {
		readXML(l, "", func(r *xmlReader) { r.children(func(e element) { visit(r, e) }) })
	}); err != nil {
		refuse("the workbook is damaged. Open it and save it again. In %.100s, %v", name, err)
	}
	return true
}

// richText joins the runs of a text, without the phonetic guides beside them.
func richText(r *xmlReader) string {
	var text []byte
	var visit func(element)
	visit = func(e element) {
		if e.is("t") {
			text = append(text, r.content(nil)...)
		} else if e.is("r") {
			r.children(visit)
		}
	}
	r.children(visit)
	return string(text)
}

func (w *workbook) loadShared() {
	w.loaded = true
	w.walk("xl/sharedStrings.xml", func(r *xmlReader, e element) {
		if e.is("si") {
			text := richText(r)
			w.job.Reserve(int64(len(text)+32), "the workbook's texts")
			w.strings = append(w.strings, text)
		}
	})
	custom := map[string]bool{}
	w.walk("xl/styles.xml", func(r *xmlReader, list element) {
		r.children(func(e element) {
			if id := e.attribute("numFmtId"); list.is("numFmts") {
				custom[id] = isDateFormat(e.attribute("formatCode"))
			} else if list.is("cellXfs") {
				isDate, defined := custom[id]
				builtIn := wholeNumber(id)
				w.dates = append(w.dates, isDate || !defined && (builtIn >= 14 && builtIn <= 22 || builtIn >= 45 && builtIn <= 47))
			}
		})
	})
}

// isDateFormat looks for the letters of a day, year or hour outside quotes and brackets.
func isDateFormat(code string) bool {
	for at := 0; at < len(code); at++ {
		switch code[at] {
		case '"':
			at += 1 + max(0, strings.IndexByte(code[at+1:], '"'))
		case '[':
			at += max(0, strings.IndexByte(code[at:], ']'))
		case '\\', '_':
			at++
		case 'd', 'D', 'y', 'Y', 'h', 'H':
			return true
		}
	}
	return false
}

// csv returns a sheet without the empty columns at its left.
func (w *workbook) csv(name string) []byte {
	if !w.loaded {
		w.loadShared()
	}
	out, line, margin := []byte{}, 1, maxSheetColumns
	counter := &loader{job: w.job}
	readRow := func(r *xmlReader, e element) {
		number := max(line, min(wholeNumber(e.attribute("r")), maxSheetRows))
		out = pad(counter, out, len(out)+number-line, '\n')
		column, written := -1, 0
		r.children(func(e element) {
			if column = max(column+1, columnNumber(e.attribute("r"))); column >= maxSheetColumns {
				r.fail("a row has more than %d columns.", maxSheetColumns)
			}
			if cell := w.cell(r, e); cell != "" {
				if len(out)+len(cell) > maxBytes {
					exceed("the sheet holds more than the limit of 1 GB. Use a part of it.")
				}
				out = pad(counter, out, len(out)+column-written, ',')
				out = append(grow(counter, out, len(out)+len(cell)+1), cell...)
				written, margin = column, min(margin, column)
			}
		})
		out, line = append(out, '\n'), number+1
	}
	if !w.walk(name, func(r *xmlReader, e element) {
		if e.is("sheetData") {
			r.children(func(e element) { readRow(r, e) })
		}
	}) {
		refuse("the workbook is damaged: the sheet's cells are missing. Open it and save it again.")
	}
	kept := out[:0]
	for row := range bytes.Lines(out) {
		kept = append(kept, row[min(margin, len(row)-1):]...)
	}
	return kept
}

// columnNumber returns 0 for "A7" and 26 for "AA7", and −1 if a cell does not say where it is.
func columnNumber(reference string) int {
	number := 0
	for at := 0; at < min(len(reference), 4) && reference[at]-'A' < 26; at++ {
		number = 26*number + int(reference[at]-'A') + 1
	}
	return number - 1
}

// A line break inside a cell parts the items of a list, and would put the rows' numbers out.
var cellBreaks = strings.NewReplacer("_x000D_", "", "\r\n", "; ", "\n", "; ", "\r", "; ")

// cell returns a cell as CSV has it. A formula gives the value that was saved with it.
func (w *workbook) cell(r *xmlReader, c element) (text string) {
	r.children(func(e element) {
		if e.is("v") {
			text = r.children(nil)
		} else if e.is("is") {
			text = richText(r)
		}
	})
	switch kind, style := c.attribute("t"), wholeNumber(c.attribute("s")); {
	case text == "":
	case kind == "s":
		index := wholeNumber(text)
		if index < 0 || index >= len(w.strings) {
			r.fail("a cell refers to a text that is not there.")
		}
		text = w.strings[index]
	case kind == "b":
		return strconv.FormatBool(text == "1")
	case kind == "e":
		return "NA"
	case kind == "" || kind == "n":
		value, ok := plainNumber(text)
		if ok && style >= 0 && style < len(w.dates) && w.dates[style] && value >= 0 && value < 3e6 {
			const unixEpoch = 25569 // days
			return strings.TrimSuffix(time.Unix(int64(math.Round((value-unixEpoch)*86400)), 0).UTC().Format(time.DateTime), " 00:00:00")
		} else if ok && wholeNumber(text) < 0 {
			return formatID(value)
		}
	}
	if text = cellBreaks.Replace(strings.TrimSpace(text)); strings.ContainsAny(text, `,"`) || isComment(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// readDirection looks for the setting that NodeXL keeps on another sheet.
func (f *file) readDirection(l *loader) {
	for _, p := range f.parts {
		if p.sheet == "" || !p.isCalled("misc overallmetrics") {
			continue
		}
		for _, setting := range []string{"Graph Directedness,", "Graph Type,"} {
			_, rest, _ := bytes.Cut(p.bytes(), []byte(setting))
			if bytes.HasPrefix(rest, []byte("Directed")) || bytes.HasPrefix(rest, []byte("Undirected")) {
				l.setDirected(rest[0] == 'D')
			}
		}
	}
}
