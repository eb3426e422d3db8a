package input

import (
	"slices"
	"strings"
	"testing"
)

func TestAFaultyByteIsFoundInEveryPlace(t *testing.T) {
	const sound = "source,target\n\x01\x7fa,b\n1,2\n"
	for _, length := range []int{len(sound), len(sound) - 1, 16} {
		if bad := (&Cursor{Text: sound[:length]}).FirstInvalid(); bad != -1 {
			t.Errorf("byte %d of a sound text is invalid", bad)
		}
		for at := range length {
			with := func(c string) *Cursor { return &Cursor{Text: sound[:at] + c + sound[at+1:length]} }
			for _, c := range []string{"\x80", "\xff"} {
				if bad := with(c).FirstInvalid(); bad != at {
					t.Errorf("%q at %d was found at %d", c, at, bad)
				}
			}
			if err := Attempt(func() { with("\x00").FirstInvalid() }); err == nil || !strings.Contains(err.Error(), "zero byte") {
				t.Errorf("a zero at %d: %v", at, err)
			}
		}
	}
}

func TestLinesEndInAnyWay(t *testing.T) {
	cursor := &Cursor{Text: "a b\r\n\n c\td  e # f\rg"}
	var got []string
	for lines := cursor.LinesFrom(0); lines.Scan(); {
		got = append(got, cursor.LineAt(cursor.At)+":"+strings.Join(lines.WordsBeforeRemark(lines.Line), ","))
	}
	if want := []string{"line 1:a,b", "line 2:", "line 3:c,d,e", "line 4:g"}; !slices.Equal(got, want) {
		t.Fatal(got)
	}
}
