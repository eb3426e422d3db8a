// Package account is where a reader says how it read a file, and what it left out.
//
// A reading must explain the whole file: every column, row, sheet, member, relation and attribute is either used or
// named here. The graph gets the account as its ReadAs sentence and as warnings.
package account

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Kind is a kind of part that a file has. Its value is the noun that messages use.
type Kind string

// The kinds of named parts.
const (
	Column    Kind = "column"
	Sheet     Kind = "sheet"
	Member    Kind = "file"
	Relation  Kind = "relation"
	Attribute Kind = "attribute"
	// EdgeAttribute is for the builder, which names the fields that get no role.
	EdgeAttribute Kind = "edge attribute"
	Section       Kind = "section"
)

// Reasons that several readers give for leaving out an attribute.
const (
	OnlyDrawing = "How to draw the graph is not read."
	NotOneValue = "An attribute must be one number or text, not a list."
)

// maxNamed is the most names that one warning lists. It counts the others.
const maxNamed = 12

// Account collects what a reader says of its reading. The zero Account is empty.
type Account struct {
	shape     string
	origins   []string
	joined    string
	omissions []*omission
}

// omission is the parts of one kind that were left out with the same advice, or some rows.
type omission struct {
	kind   Kind
	advice string
	names  []string
	seen   map[string]bool
	// rows describes omitted rows in full, in place of kind and names.
	rows string
}

// ReadAs says what the file was taken for, as a phrase that follows "Read as", such as
// `a table of edges from "caller" to "callee"`. It replaces an earlier phrase.
func (a *Account) ReadAs(format string, args ...any) { a.shape = fmt.Sprintf(format, args...) }

// ReadFrom names the part of the file that holds the network, such as `the sheet "Edges"`. Inner parts come first.
func (a *Account) ReadFrom(part string) { a.origins = append(a.origins, part) }

// Origin returns the parts that ReadFrom has named, as a phrase. It is "" if there are none.
func (a *Account) Origin() string { return strings.Join(a.origins, " of ") }

// Joined says where the table of nodes came from and how it was matched, such as `the file "nodes.csv", joined by "id"`.
func (a *Account) Joined(table string) { a.joined = table }

// LeaveOut records a part that the reading does not use. The name is as the file has it, without quotes, or the part's
// number if it has none. Advice is whole sentences that say why, or how to use the part; it may be empty.
// Parts of one kind with the same advice share a warning, and a repeated name counts once.
func (a *Account) LeaveOut(kind Kind, name, advice string) {
	at := slices.IndexFunc(a.omissions, func(o *omission) bool { return o.kind == kind && o.advice == advice })
	if at < 0 {
		at = len(a.omissions)
		a.omissions = append(a.omissions, &omission{kind: kind, advice: advice, seen: map[string]bool{}})
	}
	o := a.omissions[at]
	if !o.seen[name] {
		name = strings.Clone(name)
		o.seen[name] = true
		o.names = append(o.names, name)
	}
}

// LeaveOutRows records rows that the reading does not use, unless count is 0. Which follows the count, as in
// "with no id", and first is the place of the first, as in "line 7".
func (a *Account) LeaveOutRows(count int, which, first, advice string) {
	if count > 0 {
		rows := fmt.Sprintf("%d %s %s (first: %s)", count, noun("row", count), which, first)
		a.omissions = append(a.omissions, &omission{rows: rows, advice: advice})
	}
}

// Omissions returns a warning for each group of parts that was left out.
func (a *Account) Omissions() []string {
	var warnings []string
	for _, o := range a.omissions {
		warnings = append(warnings, strings.TrimSpace(fmt.Sprintf("Left out %s. %s", o.subject(), o.advice)))
	}
	return warnings
}

func (o *omission) subject() string {
	if o.rows != "" {
		return o.rows
	}
	var names []string
	for _, name := range o.names[:min(len(o.names), maxNamed)] {
		if _, err := strconv.Atoi(name); err != nil {
			name = fmt.Sprintf("%.60q", name)
		}
		names = append(names, name)
	}
	if more := len(o.names) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	subject := noun(string(o.kind), len(o.names)) + " " + series(names)
	if isNumbered := names[0][0] != '"'; isNumbered {
		return subject
	}
	return "the " + subject
}

// Sentence returns the one sentence that says how the file was read. It takes fallback for the shape if no reader gave one.
// Details are further phrases, such as "undirected".
func (a *Account) Sentence(fallback string, details ...string) string {
	shape := a.shape
	if shape == "" {
		shape = fallback
	}
	if len(a.origins) > 0 {
		shape += " in " + a.Origin()
	}
	phrases := append([]string{shape}, details...)
	sentence := "Read as " + strings.Join(phrases, ", ")
	if a.joined != "" {
		sentence += "; the nodes are described by " + a.joined
	}
	return sentence + "."
}

func noun(singular string, count int) string {
	if count == 1 {
		return singular
	}
	return singular + "s"
}

// series joins items as in "a, b and c".
func series(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
