// Package option fills Go structs from the plain data of a request, and refuses
// what does not fit with a message in the caller's own terms.
//
// Plain data is nil, bool, string, any Go number, []byte, []any, map[string]any
// and Func. A field's name is its json tag. A nil value leaves a field as it is.
// A number is accepted where a string is wanted, because node ids come as both.
package option

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/fault"
)

// Func is a function of the user's inside a request. It takes and returns plain data.
type Func func(args ...any) (any, error)

// Decoder is implemented by types that take more than one shape.
type Decoder interface {
	// DecodeOption reads a value that is not nil. Path names it in messages.
	DecodeOption(path string, value any) error
}

// Fields shares the entries of an object out among pointers to structs. An entry
// that none of them has is an error that names the call and the nearest option.
func Fields(call string, object map[string]any, into ...any) error {
	return fill(call, "", object, into...)
}

func fill(call, prefix string, object map[string]any, into ...any) error {
	fields := map[string]reflect.Value{}
	for _, target := range into {
		collect(reflect.ValueOf(target).Elem(), fields)
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		field, ok := fields[name]
		if !ok {
			return fault.Invalid("unknown option %q for %s. %s", name, call, fault.Suggest(name, slices.Sorted(maps.Keys(fields))))
		}
		if err := decode(prefix+name, object[name], field); err != nil {
			return err
		}
	}
	return nil
}

func collect(target reflect.Value, fields map[string]reflect.Value) {
	for i := range target.NumField() {
		field := target.Type().Field(i)
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			fields[name] = target.Field(i)
		} else if field.Anonymous && name == "" {
			collect(target.Field(i), fields)
		}
	}
}

// Decode reads one value into what the pointer points to. Path names it in messages.
func Decode(path string, value, pointer any) error {
	return decode(path, value, reflect.ValueOf(pointer).Elem())
}

func decode(path string, value any, to reflect.Value) error {
	if value == nil {
		return nil
	}
	if custom, ok := to.Addr().Interface().(Decoder); ok {
		return custom.DecodeOption(path, value)
	}
	number, isNumber := Number(value)
	if given := reflect.ValueOf(value); !isNumber && given.Type().AssignableTo(to.Type()) {
		to.Set(given)
		return nil
	}
	switch to.Kind() {
	case reflect.Pointer:
		to.Set(reflect.New(to.Type().Elem()))
		return decode(path, value, to.Elem())
	case reflect.Interface:
		to.Set(reflect.ValueOf(value))
	case reflect.String:
		text, ok := Text(value)
		if !ok {
			return Mismatch(path, "a string or a number", value)
		}
		to.SetString(text)
	case reflect.Float64:
		if !isNumber || math.IsNaN(number) || math.IsInf(number, 0) {
			return Mismatch(path, "a finite number", value)
		}
		to.SetFloat(number)
	case reflect.Int, reflect.Int64:
		if !isNumber || number != math.Trunc(number) || math.Abs(number) > 1<<53 {
			return Mismatch(path, "a whole number", value)
		}
		to.SetInt(int64(number))
	case reflect.Slice:
		return decodeList(path, value, to)
	case reflect.Map, reflect.Struct:
		return decodeObject(path, value, to)
	case reflect.Bool:
		return Mismatch(path, "true or false", value)
	default:
		return Mismatch(path, "a function", value)
	}
	return nil
}

func decodeList(path string, value any, to reflect.Value) error {
	list, ok := value.([]any)
	if !ok {
		return Mismatch(path, "a list", value)
	}
	to.Set(reflect.MakeSlice(to.Type(), len(list), len(list)))
	for i, item := range list {
		if err := decodeItem(path+"["+strconv.Itoa(i)+"]", item, to.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func decodeObject(path string, value any, to reflect.Value) error {
	object, ok := value.(map[string]any)
	if !ok {
		return Mismatch(path, "an object", value)
	}
	if to.Kind() == reflect.Struct {
		return fill(path, path+".", object, to.Addr().Interface())
	}
	if numbers, ok := to.Addr().Interface().(*map[string]float64); ok && allFinite(object, numbers) {
		return nil
	}
	to.Set(reflect.MakeMapWithSize(to.Type(), len(object)))
	for _, key := range slices.Sorted(maps.Keys(object)) {
		item := reflect.New(to.Type().Elem()).Elem()
		if err := decodeItem(path+"["+strconv.Quote(key)+"]", object[key], item); err != nil {
			return err
		}
		to.SetMapIndex(reflect.ValueOf(key), item)
	}
	return nil
}

// allFinite is the quick way for an object with a number for each of many nodes. It tells whether that was one.
func allFinite(object map[string]any, numbers *map[string]float64) bool {
	*numbers = make(map[string]float64, len(object))
	for key, value := range object {
		number, ok := value.(float64)
		if !ok || math.IsNaN(number) || math.IsInf(number, 0) {
			return false
		}
		(*numbers)[key] = number
	}
	return true
}

// decodeItem is decode for a member of a collection, where nil cannot mean "use the default".
func decodeItem(path string, value any, to reflect.Value) error {
	if value == nil && to.Kind() != reflect.Interface {
		return fault.Invalid("%s is null or undefined. Give it a value or leave it out.", path)
	}
	return decode(path, value, to)
}

// Number returns value as a float64 if it is any Go number.
func Number(value any) (float64, bool) {
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return float64(v.Int()), true
	case v.CanUint():
		return float64(v.Uint()), true
	case v.CanFloat():
		return v.Float(), true
	}
	return 0, false
}

// Text returns a string as it is and a number in plain decimals.
func Text(value any) (string, bool) {
	if number, ok := Number(value); ok {
		return strconv.FormatFloat(number+0, 'f', -1, 64), true
	}
	text, ok := value.(string)
	return text, ok
}

// Mismatch returns the error for a value that is not what was wanted.
func Mismatch(path, wanted string, value any) error {
	var found string
	switch v := value.(type) {
	case nil:
		found = "null"
	case string:
		found = fmt.Sprintf("the text %.60q", v)
	case []any, []byte:
		found = "a list"
	case map[string]any:
		found = "an object"
	case Func:
		found = "a function"
	default:
		found = fmt.Sprint(v)
	}
	return fault.Invalid("%s must be %s, not %s.", path, wanted, found)
}
