package read

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// dl is a UCINET DL file being read. Its ids are the labels, or else numbers from 1.
type dl struct {
	rows
	height, width, relations int
	layout                   string
	// twoMode says that rows and columns are different nodes.
	twoMode, noDiagonal     bool
	rowsNamed, columnsNamed bool // whether labels stand among the data
	labels                  [2][]string
	names                   []string // of the relations
	values                  *field
	// spellings holds the labels by their lower case, since those among the data may come in any.
	spellings map[string]string
}

// isDL tells whether a text in lower case starts with "dl" and a keyword of the format.
func isDL(head string) bool {
	words := dlWords(strings.NewReplacer("=", " ", ":", " ", "\n", " ", "\r", " ").Replace(head[:min(len(head), 100)]))
	return len(words) > 2 && words[0] == "dl" && (isOneOf(words[1], "n nr nc nm") && wholeNumber(words[2]) >= 0 || words[1] == "format")
}

// dlWords cuts a line at blanks and commas, except inside quotes.
func dlWords(line string) (words []string) {
	for line = strings.TrimLeft(line, " \t,"); line != ""; line = strings.TrimLeft(line, " \t,") {
		word, rest, closed := strings.Cut(line[1:], `"`)
		if line[0] != '"' || !closed {
			end := strings.IndexAny(line+" ", " \t,")
			word, rest = line[:end], line[end:]
		}
		words, line = append(words, word), rest
	}
	return words
}

// words returns those of the next line that has any, or nil at the end.
func (d *dl) words() []string {
	for start := d.next; d.nextLine(); start = d.next {
		if d.reach(start); strings.Count(d.line, " ")+strings.Count(d.line, ",") > 100*maxCells {
			exceed("%s has more than %d values, the limit.", d.lineAt(start), 100*maxCells)
		} else if words := dlWords(d.line); words != nil {
			return words
		}
	}
	return nil
}

// readDLHead reads up to "data:".
func readDLHead(l *loader) *dl {
	d := &dl{rows: rows{loader: l}, relations: 1, layout: "fullmatrix", spellings: map[string]string{}}
	var into *[]string
	for start := d.next; d.nextLine(); start = d.next {
		d.reach(start)
		line := d.line
		keys, rest, hasColon := strings.Cut(line, ":")
		words := dlWords(strings.ToLower(strings.ReplaceAll(keys, "=", " ")))
		opens := len(words) > 0 && (hasColon && isOneOf(words[len(words)-1], "labels data embedded") || words[len(words)-1] == "embedded" || strings.Contains(keys, "="))
		if into != nil && !opens {
			*into = append(grow(l, *into, len(*into)+len(line)/2+1), dlWords(line)...)
			continue
		}
		into = nil
		for i, word := range words {
			before, after := words[max(0, i-1)], append(words[i+1:len(words):len(words)], "")[0]
			switch word {
			case "n", "nr", "nc", "nm":
				d.setCount(word, after)
			case "format":
				d.layout = after
			case "diagonal":
				d.noDiagonal = after == "absent"
			case "embedded":
				before = words[max(0, i-2)]
				d.rowsNamed, d.columnsNamed = d.rowsNamed || !isOneOf(before, "col column"), d.columnsNamed || before != "row"
			case "labels":
				if after != "embedded" {
					into = map[string]*[]string{"col": &d.labels[1], "column": &d.labels[1], "matrix": &d.names, "level": &d.names}[before]
					into = cmp.Or(into, &d.labels[0])
					*into = dlWords(rest)
				}
			case "data":
				if d.height < 1 || d.width < 1 {
					d.fail("the UCINET DL file does not say how many nodes it has. Start it with dl n=5, for five.")
				}
				for number := len(d.names) + 1; number <= d.relations; number++ {
					d.names = append(d.names, strconv.Itoa(number))
				}
				d.next = start + min(len(line), len(keys)+1)
				return d
			}
		}
	}
	refuse("the UCINET DL file has no line \"data:\". Add it above the ties.")
	return nil
}

func (d *dl) setCount(name, text string) {
	count := wholeNumber(text)
	if count < 1 || count > maxUnlisted+len(d.text) || name == "nm" && count > maxMembers {
		d.fail("%s=%.20s is not a count that this UCINET DL file can hold. Correct it.", name, text)
	}
	switch name {
	case "n":
		d.height, d.width = count, count
	case "nr":
		d.height, d.twoMode = count, true
	case "nc":
		d.width, d.twoMode = count, true
	default:
		d.relations = count
	}
}

func readDL(l *loader) {
	d, wanted := readDLHead(l), 0
	if l.options.Sheet != "" {
		wanted = pickName("sheet", l.options.Sheet, d.names[:d.relations])
	} else if d.relations > 1 {
		refuse("there is more than one network in this UCINET DL file: %s. To choose one, load with sheet: %.60q or another of them.", listed(d.names[:d.relations]), d.names[0])
	}
	kind := strings.TrimRight(d.layout, "12")
	isList := isOneOf(kind, "edgelist el nodelist nl")
	// A square matrix with the same labels on both sides has one mode, however its size is given.
	d.twoMode = isList && strings.HasSuffix(d.layout, "2") || d.twoMode && (d.height != d.width || d.labels[1] != nil && !slices.Equal(d.labels[0], d.labels[1]))
	if d.values = l.valueField("the data"); !d.twoMode {
		if d.labels[0] == nil {
			d.labels[0] = d.labels[1]
		}
		d.labels[1] = d.labels[0]
	}
	l.setDirected(!d.twoMode && !isOneOf(kind, "upperhalf uh lowerhalf lh"))
	for side, size := range []int{d.height, d.width} {
		if labels := d.labels[side]; labels != nil && len(labels) != size {
			refuse("the UCINET DL file has %s for %s. Put quotes around a label with spaces, or correct the count.", plural(len(labels), "label"), plural(size, "node"))
		} else if len(slices.Compact(slices.Sorted(slices.Values(labels)))) < len(labels) || slices.Contains(labels, "") {
			refuse("a label of the UCINET DL file is empty or repeated. Give each node its own.")
		}
		for place := 0; place < size && (d.labels[side] != nil || !d.rowsNamed && !d.columnsNamed); place++ {
			d.end(side, "", place)
		}
	}
	if isList {
		d.readLists(wanted, kind[0] == 'e')
	} else if isOneOf(kind, "fullmatrix fm upperhalf uh lowerhalf lh") {
		d.readMatrices(wanted, kind[0])
	} else {
		refuse("the UCINET DL format %.40q is not supported. Save it as fullmatrix, edgelist1 or nodelist1.", d.layout)
	}
	if !d.twoMode && len(l.IDs) != d.height {
		l.Warn("The UCINET DL file declares %s, but names %d. Only those named were read.", plural(d.height, "node"), len(l.IDs))
	}
}

// end returns the node of a row or, for side 1, of a column. Without a label it goes by its place.
func (d *dl) end(side int, label string, place int) uint32 {
	if label == "" && d.labels[side] != nil {
		label = d.labels[side][place]
	} else if label == "" {
		label = strconv.Itoa(place + 1)
	}
	if d.twoMode && wholeNumber(label) >= 0 {
		label = "LR"[side:side+1] + label
	}
	if _, found := d.find(label); !found && d.spellings[strings.ToLower(label)] != "" && (d.rowsNamed || d.columnsNamed) {
		label = d.spellings[strings.ToLower(label)]
	} else if !found {
		d.reserve(64)
		d.spellings[strings.ToLower(label)] = label
	}
	return d.node(label)
}

// readLists reads an edge or a node's neighbours from each line. A line with ! parts the relations.
func (d *dl) readLists(wanted int, edges bool) {
	end := func(side int, word string) uint32 {
		size, number := []int{d.height, d.width}[side], wholeNumber(word)
		if []bool{d.rowsNamed, d.columnsNamed}[side] || number < 0 && slices.Contains(d.labels[side], word) {
			return d.end(side, word, 0)
		} else if number < 1 || number > size {
			d.fail(`%.40q is not a node's number from 1 to %d. If it is a label, write "labels embedded" above the data.`, word, size)
		}
		return d.end(side, "", number-1)
	}
	for relation, words := 0, d.words(); words != nil; words = d.words() {
		if words[0] == "!" {
			relation++
			continue
		} else if slices.Contains(words, "") || edges && len(words) > 3 {
			d.fail("the line is not two nodes and perhaps a value. Put quotes around a label with spaces.")
		}
		from := end(0, words[0])
		for i, word := range words[1:] {
			if edges && i > 0 {
				break
			} else if to := end(1, word); relation == wanted && edges && len(words) == 3 {
				d.linkCell(d.values, from, to, words[2])
			} else if relation == wanted {
				d.link(from, to)
			}
		}
	}
}

// readMatrices reads values row by row, however they are cut into lines. Half is 'u' or 'l' for a triangle.
func (d *dl) readMatrices(wanted int, half byte) {
	var words []string
	next := func() (word string) {
		if len(words) == 0 {
			if words = d.words(); words == nil {
				d.fail("the matrix of the UCINET DL file ends early, and seems cut short.")
			}
		}
		word, words = words[0], words[1:]
		return word
	}
	for relation := range d.relations {
		columns := make([]uint32, d.width)
		for place := range columns {
			label := ""
			if d.columnsNamed {
				label = next()
			}
			if columns[place] = uint32(place); d.columnsNamed || !d.rowsNamed || d.twoMode || d.labels[1] != nil {
				columns[place] = d.end(1, label, place)
			}
		}
		for place := range d.height {
			label := ""
			if d.rowsNamed {
				label = next()
			}
			from := columns[min(place, d.width-1)]
			if d.rowsNamed || d.twoMode {
				from = d.end(0, label, place)
			}
			for column, to := range columns {
				if half == 'u' && column < place || half == 'l' && column > place || d.noDiagonal && column == place {
					continue
				}
				if cell := next(); relation == wanted && cell != "0" && cell != "." {
					d.linkCell(d.values, from, to, cell)
				}
			}
		}
		if !d.twoMode && len(d.IDs) != d.width {
			d.fail("the rows and the columns of the UCINET DL file do not have the same labels, each once. Correct them.")
		}
	}
	if len(words) > 0 || d.words() != nil {
		d.fail("the matrix has more values than the UCINET DL file declares. Correct its counts.")
	}
}
