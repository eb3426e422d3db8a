// Package workbook reads the sheets of an Excel file, in the Office Open XML format, as rows of typed cells.
package workbook

import (
	"cmp"
	"path"
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/legacy"
	"crosscurrent/engine/read/internal/rows"
	"crosscurrent/engine/read/internal/xmlscan"
)

// Sheet is a sheet of cells, which is read when it is fetched.
type Sheet struct {
	Name   string
	Hidden bool
	Fetch  func(legacy.Habits) *rows.Grid
}

// workbook is what a file's sheets share.
type workbook struct {
	container.Archive
	// strings holds the texts that cells share, and dates marks the styles that show a number as a date.
	strings  []string
	dates    []bool
	isLoaded bool
	// countsFrom1904 says that day 0 is 1 January 1904, as it was on the Macintosh.
	countsFrom1904 bool
	// awaitsCalculation says that the program that wrote the file left the formulas to whoever opens it.
	awaitsCalculation bool
}

// Sheets returns the sheets of a workbook, and nil for another archive.
func Sheets(a container.Archive) (sheets []Sheet) {
	refuseOtherDocuments(a)
	if a.Find("xl/workbook.xml") == nil {
		return nil
	}
	w := &workbook{Archive: a}
	members := w.sheetMembers()
	addSheet := func(r *xmlscan.Reader) {
		member := members[r.Attribute("id")]
		if !r.Is("sheet") || member == "" || len(sheets) == container.MaxMembers {
			return
		}
		delete(members, r.Attribute("id"))
		sheets = append(sheets, Sheet{
			Name:   cmp.Or(r.Attribute("name"), member),
			Hidden: cmp.Or(r.Attribute("state"), "visible") != "visible",
			Fetch:  func(habits legacy.Habits) *rows.Grid { return w.readSheet(member, habits) },
		})
	}
	w.walk("xl/workbook.xml", func(r *xmlscan.Reader) {
		switch {
		case r.Is("workbookPr"):
			w.countsFrom1904 = isTrue(r.Attribute("date1904"))
		case r.Is("calcPr"):
			w.awaitsCalculation = isTrue(r.Attribute("fullCalcOnLoad"))
		default:
			r.Content(func() { addSheet(r) })
		}
	})
	if sheets == nil {
		input.Refuse("the spreadsheet workbook has no sheet of cells. Open it and save it again.")
	}
	return sheets
}

func isTrue(value string) bool { return value == "1" || value == "true" }

func refuseOtherDocuments(a container.Archive) {
	switch {
	case a.Find("xl/workbook.bin") != nil:
		input.Refuse("this is a binary Excel workbook (.xlsb). " + input.SaveSheet)
	case a.Find("content.xml") != nil && a.Find("mimetype") != nil:
		input.Refuse("this is an OpenDocument file, such as a spreadsheet workbook of LibreOffice. " + input.SaveSheet)
	case a.Find("Index/Document.iwa") != nil:
		input.Refuse("this is a Numbers document. " + input.SaveSheet)
	case a.Find("word/document.xml") != nil:
		input.Refuse("this is a Word document. Paste its table into a spreadsheet, and load that.")
	}
}

// sheetMembers returns the archive's member for each sheet, by the id with which the workbook refers to it.
func (w *workbook) sheetMembers() map[string]string {
	members := map[string]string{}
	w.walk("xl/_rels/workbook.xml.rels", func(r *xmlscan.Reader) {
		target := r.Attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = "xl/" + target
		}
		if strings.HasSuffix(r.Attribute("Type"), "/worksheet") {
			members[r.Attribute("Id")] = strings.TrimPrefix(path.Clean(target), "/")
		}
	})
	return members
}

// walk visits the children of a member's root element, and tells whether there is such a member.
func (w *workbook) walk(name string, visit func(*xmlscan.Reader)) bool {
	file := w.Find(name)
	if file == nil {
		return false
	}
	cursor := &input.Cursor{Job: w.Job}
	cursor.Decode(w.Read(file), "")
	defer w.Job.Release(int64(file.UncompressedSize64))
	err := input.Attempt(func() {
		r := xmlscan.Open(cursor, "")
		for depth := r.Depth(); r.Child(depth); {
			visit(r)
		}
		r.Close()
	})
	if err != nil {
		input.Refuse("the workbook is damaged. Open it and save it again. In %.100s, %v", name, err)
	}
	return true
}

// richText joins the runs of a text, without the phonetic guides beside them.
func richText(r *xmlscan.Reader) string {
	var text strings.Builder
	for depth := r.Depth(); r.Child(depth); {
		if r.Is("t") {
			text.WriteString(r.RawText())
		} else if r.Is("r") {
			text.WriteString(richText(r))
		}
	}
	return text.String()
}

func (w *workbook) loadShared() {
	w.isLoaded = true
	w.walk("xl/sharedStrings.xml", func(r *xmlscan.Reader) {
		if r.Is("si") {
			text := richText(r)
			w.Job.Reserve(int64(len(text)+32), "the workbook's texts")
			w.strings = append(w.strings, text)
		}
	})
	custom := map[string]bool{}
	w.walk("xl/styles.xml", func(r *xmlscan.Reader) {
		list := r.Name()
		for depth := r.Depth(); r.Child(depth); {
			id := r.Attribute("numFmtId")
			isDate, isCustom := custom[id]
			if list == "numFmts" {
				custom[id] = isDateFormat(r.Attribute("formatCode"))
			} else if list == "cellXfs" {
				w.dates = append(w.dates, isDate || !isCustom && isBuiltInDate(cell.Whole(id)))
			}
		}
	})
}

func isBuiltInDate(id int) bool { return id >= 14 && id <= 22 || id >= 45 && id <= 47 }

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
