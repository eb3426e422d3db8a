package read_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read"
)

// readLog returns a log's rows as "item node time place", and its warnings.
func readLog(t *testing.T, data []byte, options read.Options, node read.Column) (rows, warnings string, err error) {
	fields := []read.Field{
		{Name: "item"}, {Name: "node", Aliases: []string{"user"}, Column: node}, {Name: "time", Aliases: []string{"date"}},
		{Name: "campaign", IsOptional: true},
	}
	var found []string
	said, err := job.Do(t.Context(), func(j *job.Job) ([]string, error) {
		return read.Rows(j, data, options, fields, func(r *read.Row) error {
			time, ok := r.Time(2)
			if !ok {
				return errors.New("the time is none")
			}
			found = append(found, strings.TrimSpace(fmt.Sprintf("%s %s %.1f %s", r.Text(0), r.Text(1), time, r.Text(3))))
			return nil
		})
	})
	if err != nil && fault.CodeOf(err) == fault.Internal {
		t.Fatal(err)
	}
	return strings.Join(found, "|"), strings.Join(said, " "), err
}

const plainLog, plainRows = "item,node,time\nx,a,1\nx,b,2.5\n", "x a 1.0|x b 2.5"

var logs = []struct {
	name, text             string
	options                read.Options
	node                   read.Column
	rows, warning, refusal string
}{
	{name: "plain", text: plainLog},
	{name: "aliases in another order", text: "Date;note;USER;Item\n1;n;a;x\n2,5;;b;x\n", warning: `Left out the column "note"`},
	{name: "titles", text: "Our log\n\n" + plainLog, warning: "Skipped 1 line"},
	{name: "header in a comment", text: "# node item time\na x 1\nb x 2.5\n"},
	{name: "no header", text: "x a 1\nx b 2.5\n", warning: "column 2 as the node"},
	{name: "no header, one column given", text: "a\tx\t1\nb\tx\t2.5\n", node: "1", warning: "column 2 as the item"},
	{name: "a chosen heading", text: "item,node,who,time\nx,7,a,1\nx,8,b,2.5\n", node: "who", warning: `column "node"`},
	{name: "R's row names", text: "\"item\" \"node\" \"time\"\n\"1\" \"x\" \"a\" 1\n\"2\" \"x\" \"b\" 2.5\n"},
	{name: "repeated header and sums", text: "item,node,time\nx,a,1\nitem,node,time\nx,b,2.5\nTotal,,3.5\n", warning: `"Total"`},
	{name: "optional field", text: "item,node,time,campaign\nx,a,1,0\nx,b,2,\n", rows: "x a 1.0 0|x b 2.0"},
	{name: "missing ids", text: "item,node,time\nNA,\"NA\",1\n#N/A,'=b,2\n", rows: "NA 1.0|=b 2.0"},
	{name: "dates", text: "item,node,time\nx,a,1970-01-02\nx,b,1970-01-01T02:00:30.5+01:00\nx,c,3.1.1970 00:01\n",
		rows: "x a 86400.0|x b 3630.5|x c 172860.0"},
	{name: "objects", text: `[{"node":"a","item":"x","time":1},{"time":2.5,"item":"x","node":"b","more":{}}]`, warning: `"more"`},
	{name: "objects in lines", text: `{"item":"x","node":"a","time":1}` + "\n" + `{"item":"x","node":"b","time":2.5}`},
	{name: "one object", text: `{"item":"x","node":7.0,"time":1}`, rows: "x 7 1.0"},
	{name: "arrays", text: `[["x","a",1],["x","b",2.5]]`, warning: "no header"},
	{name: "columns", text: `{"item":["x","x"],"node":{"0":"a","1":"b"},"time":[1,2.5]}`},
	{name: "workbook", text: workbookOf("Ties", cellsOf("from,to\na,b\n"), "Log", cellsOf(plainLog)), warning: `sheet "Ties"`},
	{name: "archive", text: zipOf("a.csv", "item,node,time\ny,c,3\n", "b.csv", plainLog), options: read.Options{Member: "b.csv"}, warning: "a.csv"},

	{name: "two logs", text: zipOf("a.csv", plainLog, "b.csv", plainLog), refusal: `member: "a.csv"`},
	{name: "unknown heading", text: "item,who,time\nx,a,1\n", refusal: `"who", "time" is known to hold the node`},
	{name: "unknown headings", text: "what,who,when\nx,a,1\n", refusal: "columns: { item }"},
	{name: "no such column", text: plainLog, node: "nod", refusal: `columns.node: there is no column "nod"`},
	{name: "too few columns", text: "x a\ny b\n", refusal: "no column left for the time"},
	{name: "slipped cells", text: plainLog + "x,Lee, Ann,3\n", refusal: "line 4: the row has 4 cells"},
	{name: "the visitor's error", text: plainLog + "\nx,c,3/2/2026\n", refusal: "line 5: the time is none"},
	{name: "the visitor's error in JSON", text: `[{"item":1,"node":1,"time":1},{"item":1}]`, refusal: "row 2: the time is none"},
	{name: "a graph", text: "digraph { a -> b }", refusal: "not a table"},
}

func TestRowsComeFromEveryFormOfTable(t *testing.T) {
	for _, log := range logs {
		forms := [][]byte{[]byte(log.text), zipped([]byte(log.text))}
		if !strings.HasPrefix(log.text, "PK") {
			forms = append(forms, resavings["CRLF"](log.text), resavings["UTF-16LE with mark"](log.text))
		}
		if log.rows == "" {
			log.rows = plainRows
		}
		for _, data := range forms {
			rows, warnings, err := readLog(t, data, log.options, log.node)
			if log.refusal != "" && !strings.Contains(fmt.Sprint(err), log.refusal) {
				t.Errorf("%s: got %v, want an error with %q", log.name, err, log.refusal)
			}
			isSaid := strings.Contains(warnings, log.warning) && (warnings == "") == (log.warning == "")
			if log.refusal == "" && (err != nil || rows != log.rows || !isSaid) {
				t.Errorf("%s: got %q with the warnings %q, %v", log.name, rows, warnings, err)
			}
		}
	}
}

func TestATableMayHaveNoRows(t *testing.T) {
	for _, text := range []string{"[]", "item,node,time\n", "# nothing yet\n"} {
		if rows, warnings, err := readLog(t, []byte(text), read.Options{}, ""); rows+warnings != "" || err != nil {
			t.Errorf("%q gives %q, %q, %v", text, rows, warnings, err)
		}
	}
}

func FuzzRows(f *testing.F) {
	for _, log := range logs {
		f.Add([]byte(log.text), string(log.node))
	}
	f.Fuzz(func(t *testing.T, data []byte, node string) { readLog(t, data, read.Options{}, read.Column(node)) })
}
