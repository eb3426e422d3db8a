package rows

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/legacy"
)

// scanning runs work on a scanner over a text, and returns the error that ends it.
func scanning(t *testing.T, text string, options Options, work func(*Scanner)) error {
	_, err := job.Do(t.Context(), func(j *job.Job) (bool, error) {
		work(Open(j, Source{Text: text}, options))
		return true, nil
	})
	return err
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func TestRowsComeBackAsEncodingCSVWroteThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma, w.UseCRLF = pick(r, ',', ';', '\t', '|'), r.IntN(2) == 0
		want := make([][]string, 1+r.IntN(8))
		for i := range want {
			for range 1 + r.IntN(4) {
				want[i] = append(want[i], pick(r, "a", "Ann Lee", "é", "12345678", "x,y;z|w\tv", `say "hi"`, "two\nlines", "no #1!", "0.5"))
			}
		}
		w.WriteAll(want)
		var got [][]string
		err := scanning(t, text.String(), Options{Delimiter: byte(w.Comma)}, func(s *Scanner) {
			for s.Next() {
				got = append(got, slices.Clone(s.Texts))
			}
		})
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%q gave %q, %v", text.String(), got, err)
		}
	}
}

func TestThePlainPathAgreesWithTheGeneralOne(t *testing.T) {
	r, taken := rand.New(rand.NewPCG(1, 2)), 0
	for range 30_000 {
		delimiter, line := pick[byte](r, ',', ' ', '\t', '|'), ""
		for range 1 + r.IntN(7) {
			d := string(rune(delimiter))
			line += pick(r, d, d, d, "a", "abcdefghi", `"b"`, `"c, d"`, `""`, " ", "\t", `"`, "#", "!", "{'w': 1}", "é", "\u00a0", "\x01")
		}
		text := line + "\r\n" + strings.Repeat("z", 20)
		plain := Scanner{source: Source{Text: text}, delimiter: delimiter}
		if !plain.cutPlainLine() {
			continue
		}
		taken++
		general := Scanner{Written: line, delimiter: delimiter}
		if general.split(false) {
			general.splitQuoted()
		}
		general.dropEmptyTail()
		for column := range max(len(plain.Texts), len(general.Texts)) {
			if plain.Cell(column) != general.Cell(column) || plain.Written != line || plain.next != len(line)+2 || general.Dictionary != "" {
				t.Fatalf("%q split by %q: %v, want %v", line, delimiter, plain.Row, general.Row)
			}
		}
	}
	if taken < 5000 {
		t.Errorf("only %d lines were plain", taken)
	}
}

func TestNumbersAgreeWithCells(t *testing.T) {
	r, taken := rand.New(rand.NewPCG(1, 3)), 0
	for range 150 {
		further, delimiter := r.IntN(3), pick(r, " ", "\t", ",")
		var text strings.Builder
		for range 200 {
			for column := range 2 + further {
				number := strconv.FormatUint(r.Uint64()>>(34+r.IntN(30)), 10)
				if column >= 2 {
					number = pick(r, number, "0.00", "7.") + strconv.FormatUint(r.Uint64()>>r.IntN(64), 10)
				}
				if r.IntN(30) == 0 {
					number = pick(r, "007", "", "x", "1.", ".5", "-1", "1e3", "1234567890", "1 2", "é", "0", ":", "/")
				}
				text.WriteString(strings.Repeat(delimiter, min(column, 1)) + number)
			}
			text.WriteString(pick(r, "\n", "\n", "\r\n", "\r", delimiter+"\n", "\n\n"))
		}
		options, want := Options{Delimiter: delimiter[0]}, map[int][]string{}
		scanning(t, text.String(), options, func(s *Scanner) {
			for s.Next() {
				want[s.Line] = slices.Clone(s.Texts)
			}
		})
		err := scanning(t, text.String(), options, func(s *Scanner) {
			for n := NewNumbers(further); ; delete(want, s.Line) {
				for s.NextNumbers(n) {
					for row := range len(n.Ends) / 2 {
						checkNumbers(t, n, row, want[n.FirstLine+row])
						delete(want, n.FirstLine+row)
						taken++
					}
				}
				if !s.Next() {
					return
				}
			}
		})
		if err != nil || len(want) > 0 {
			t.Fatalf("%v, and these lines were missed: %v", err, want)
		}
	}
	if taken < 15_000 {
		t.Errorf("only %d rows were read as numbers", taken)
	}
}

func checkNumbers(t *testing.T, n *Numbers, row int, want []string) {
	if len(want) != 2+n.further || fmt.Sprint(n.Ends[2*row:2*row+2]) != fmt.Sprint(want[:2]) {
		t.Fatalf("read %v from %q", n.Ends[2*row:2*row+2], want)
	}
	for column := 2; column < len(want); column++ {
		value, _ := strconv.ParseFloat(want[column], 64)
		if got := n.Values(column)[row]; got != value {
			t.Fatalf("read %v from %q", got, want)
		}
	}
}

func TestDelimiters(t *testing.T) {
	for text, want := range map[string]byte{
		"a,|\n|,b\nb,|\n": ',', "a,|,0.5\nb,|,0.5\n": ',', "| a\nb |\n": Blanks, "a;,\n,;b\n": ';', "a,;\n;,b\n": ',',
		"a | b\nb | c\n": '|', "a|b\nb|c\n": '|', "a , b\nb , c\n": ',', "a b\tp\tc\nc\tp\td e\nf g\n": '\t', "1\t2\n2 3\n3\t4\n": Blanks,
	} {
		scanning(t, text, Options{}, func(s *Scanner) {
			if got := s.Sample().Delimiter; got != want {
				t.Errorf("%q is split by %q, want %q", text, got, want)
			}
		})
	}
	scanning(t, "a,|\n|,b\n", Options{Legacy: legacy.Of(2)}, func(s *Scanner) {
		if s.Sample().Delimiter != '|' {
			t.Error("rules 2 no longer split at the bar")
		}
	})
}

func TestLinesKindsAndComments(t *testing.T) {
	const text = "# note\r\n1,2\r\n\r\n\"3\r\n4\",5\r\n#6,7\r\n#N/A,8\r\n"
	scanning(t, text, Options{}, func(s *Scanner) {
		var got []string
		for s.Next() {
			got = append(got, fmt.Sprint(s.Line, s.Kind(0) == cell.Quoted, s.Cell(0).IsMissing()))
		}
		want := []string{"2 false false", "4 true false", "7 false true"}
		if !slices.Equal(got, want) || s.CommentedOut != (Tally{1, 6}) || s.CountLines() != 8 {
			t.Errorf("got %q, %v and %d lines", got, s.CommentedOut, s.CountLines())
		}
	})
}
