package cell_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"crosscurrent/engine/read/internal/cell"
)

func TestPlainAgreesWithStrconv(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	texts := []string{"9007199254740993", "9007199254740992.5", "0.99999999999999994", "0.99999999999999995", "1.", ".5", "-0", "1e-400", "+2E3"}
	for range 100_000 {
		digits := strconv.FormatUint(r.Uint64()>>r.IntN(16), 10)
		point := r.IntN(len(digits))
		nearPowerOfTwo := math.Float64frombits(math.Float64bits(math.Ldexp(1, r.IntN(40)-20)) + uint64(r.IntN(20)-10))
		texts = append(texts, digits[:point]+"."+digits[point:], "0."+strings.Repeat("0", r.IntN(8))+digits,
			strconv.FormatFloat(nearPowerOfTwo, 'f', 14+r.IntN(8), 64))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := cell.Plain(text); !ok || got != want {
			t.Fatalf("%s gave %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", ".", "-", "1_0", "0x10", "-Inf", "+nan", "1e999", "1.2.3", "1,5", "1 "} {
		if got, ok := cell.Plain(text); ok {
			t.Errorf("%q gave %v", text, got)
		}
	}
}

func column(texts string) (cells []cell.Cell) {
	for text := range strings.FieldsSeq(texts) {
		cells = append(cells, cell.Cell{Text: text})
	}
	return cells
}

func TestTheDecimalMarkBelongsToTheColumn(t *testing.T) {
	for texts, want := range map[string]float64{"4.400 1.250,5": 4400, "4.400 0.5": 4.4, "4,400 1,250.5": 4400, "4,400 0,5": 4.4} {
		cells := column(texts)
		mark, _ := cell.MarkOf(cells)
		if got, _ := cells[0].Number(mark); got != want {
			t.Errorf("the first of %s is %v, want %v", texts, got, want)
		}
	}
	if got, _ := (cell.Cell{Text: "1.125", Kind: cell.Number}).Number(','); got != 1.125 {
		t.Errorf("a workbook's 1.125 is %v beside decimal commas", got)
	}
}

func TestCodes(t *testing.T) {
	for texts, want := range map[string]bool{
		"7.10 7.11": true, "7.09 7.10 8.01 8.02": true, "7.10 7.2": true, "5E1 5E2": true, "07 8": true, "6 6a": true,
		"2.50 3.00": false, "0.10 0.11": false, "7.11 7.12": false, "4.400 1.250,5 3,5": false, "1e-05 NA TRUE": false,
	} {
		if cell.AreCodes(column(texts)) != want {
			t.Errorf("%s are codes: want %v", texts, want)
		}
	}
}

func TestRoundedIDs(t *testing.T) {
	for text, want := range map[string]bool{
		"1.29403E+18": true, "1,29403E+18": true, "1.23457e+11": true, "1E+05": false, "1.000000000000000000e+12": false, "SIZE+12": false,
	} {
		if (cell.Cell{Text: text}).IsRounded() != want {
			t.Errorf("%s is rounded: want %v", text, want)
		}
	}
}
