package account

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestPartsWithTheSameAdviceShareAWarning(t *testing.T) {
	var a Account
	a.LeaveOut(Column, "year", "")
	a.LeaveOut(Sheet, "Old", `To read it, load with sheet: "Old".`)
	a.LeaveOut(Column, "note", "")
	a.LeaveOut(Column, "year", "")
	a.LeaveOutRows(0, "that are empty", "", "")
	a.LeaveOutRows(2, "with no id", "line 7", "")
	want := []string{
		`Left out the columns "year" and "note".`,
		`Left out the sheet "Old". To read it, load with sheet: "Old".`,
		`Left out 2 rows with no id (first: line 7).`,
	}
	if got := a.Omissions(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestALongListIsCounted(t *testing.T) {
	var a Account
	for i := range 20 {
		a.LeaveOut(Attribute, strconv.Itoa(i), "")
	}
	if got := a.Omissions()[0]; !strings.HasSuffix(got, `11 and 8 more.`) {
		t.Error(got)
	}
}

func TestSentence(t *testing.T) {
	var a Account
	if got := a.Sentence("GML", "directed"); got != "Read as GML, directed." {
		t.Error(got)
	}
	a.ReadAs("a table of edges from %q to %q", "a", "b")
	a.ReadFrom(`the sheet "Ties"`)
	a.Joined(`the sheet "People", joined by "id"`)
	want := `Read as a table of edges from "a" to "b" in the sheet "Ties", directed; ` +
		`the nodes are described by the sheet "People", joined by "id".`
	if got := a.Sentence("CSV", "directed"); got != want {
		t.Error(got)
	}
}
