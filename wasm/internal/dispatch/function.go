package dispatch

import (
	"fmt"
	"maps"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/option"
)

// The arguments of a user's function cross as cells, which the script reads in
// place. A value is its tag, then its number, or its length and its members. A
// text crosses once and goes by number from then on. This spares each of millions
// of calls the decoding of text. jsapi/src/runtime/functions.ts is the reader.
const (
	tagNull = iota
	tagBool
	tagNumber
	tagText
	tagList
	tagObject
)

type arguments struct {
	cells []float64
	texts map[string]float64
	// fields are those of the last object, which the next is likely to share.
	fields []field
}

type field struct {
	name   string
	number float64
}

// function returns the user's function with a number.
func (c *call) function(number int) option.Func {
	a := &c.arguments
	a.texts = map[string]float64{}
	return func(args ...any) (any, error) {
		a.cells = a.cells[:0]
		c.writeList(args)
		value, encoded := c.script.Invoke(c.Call, number, a.cells)
		switch {
		case encoded == nil:
			return value, nil
		case len(encoded) == 0: // the script rejects the call with what was thrown
			return nil, fault.Invalid("a function in the request failed.")
		}
		return decodePlain(encoded, c.function), nil
	}
}

func (c *call) write(value any) {
	a := &c.arguments
	switch v := value.(type) {
	case nil:
		a.cells = append(a.cells, tagNull, 0)
	case float64:
		a.cells = append(a.cells, tagNumber, v)
	case int:
		a.cells = append(a.cells, tagNumber, float64(v))
	case string:
		a.cells = append(a.cells, tagText, c.textNumber(v))
	case bool:
		if a.cells = append(a.cells, tagBool, 0); v {
			a.cells[len(a.cells)-1] = 1
		}
	case []any:
		c.writeList(v)
	case map[string]any:
		c.writeObject(v)
	default:
		number, ok := option.Number(value)
		if !ok {
			panic(fmt.Sprintf("%T is not plain data", value))
		}
		a.cells = append(a.cells, tagNumber, number)
	}
}

func (c *call) writeList(list []any) {
	c.arguments.cells = append(c.arguments.cells, tagList, float64(len(list)))
	for _, item := range list {
		c.write(item)
	}
}

// writeObject sorts the keys, so that a function that sums over them is repeatable.
func (c *call) writeObject(object map[string]any) {
	a := &c.arguments
	a.cells = append(a.cells, tagObject, float64(len(object)))
	start := len(a.cells)
	if len(object) == len(a.fields) && c.writeFields(object, a.fields) {
		return
	}
	a.cells, a.fields = a.cells[:start], make([]field, len(object))
	for i, name := range slices.Sorted(maps.Keys(object)) {
		a.fields[i] = field{name, c.textNumber(name)}
	}
	c.writeFields(object, a.fields)
}

// writeFields gives up, with false, at a field that the object lacks.
func (c *call) writeFields(object map[string]any, fields []field) bool {
	for _, f := range fields {
		value, ok := object[f.name]
		if !ok {
			return false
		}
		c.arguments.cells = append(c.arguments.cells, f.number)
		c.write(value)
	}
	return true
}

func (c *call) textNumber(text string) float64 {
	texts := c.arguments.texts
	number, ok := texts[text]
	if !ok {
		number = float64(len(texts))
		texts[text] = number
		c.script.Remember(c.Call, int(number), text)
	}
	return number
}
