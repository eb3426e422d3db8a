package dispatch

import (
	"bytes"
	"maps"
	"reflect"
	"slices"
	"unsafe"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"

	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
)

// must is for bytes that the script or another instance wrote, where a failure is a bug.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func sure[T any](value T, err error) T {
	must(err)
	return value
}

// The library sorts the keys of map[string]any alone. Without this, equal results would list their keys differently.
func init() {
	sortKeys[float64]()
	sortKeys[int]()
}

func sortKeys[T any]() {
	msgpack.Register(map[string]T(nil), func(e *msgpack.Encoder, v reflect.Value) error {
		object := v.Interface().(map[string]T)
		must(e.EncodeMapLen(len(object)))
		for _, key := range slices.Sorted(maps.Keys(object)) {
			must(e.EncodeMulti(key, object[key]))
		}
		return nil
	}, nil)
}

func newEncoder() (*bytes.Buffer, *msgpack.Encoder) {
	out := &bytes.Buffer{}
	e := msgpack.NewEncoder(out)
	e.SetCustomStructTag("json")
	e.SetSortMapKeys(true)
	e.UseCompactInts(true)
	return out, e
}

func encode(value any) []byte {
	out, e := newEncoder()
	must(e.Encode(value))
	return out.Bytes()
}

func decode(data []byte, pointer any) {
	d := msgpack.NewDecoder(bytes.NewReader(data))
	d.SetCustomStructTag("json")
	must(d.Decode(pointer))
}

func decodeRequest(data []byte, function func(number int) option.Func) map[string]any {
	return decodePlain(data, function).(map[string]any)
}

// decodePlain reads plain data in which every number is a float64, and an extension value numbers a function.
func decodePlain(data []byte, function func(number int) option.Func) any {
	d := msgpack.NewDecoder(bytes.NewReader(data))
	var next func() any
	next = func() any {
		switch code := sure(d.PeekCode()); {
		case msgpcode.IsFixedMap(code), code == msgpcode.Map16, code == msgpcode.Map32:
			size := sure(d.DecodeMapLen())
			object := make(map[string]any, size)
			for range size {
				key := sure(d.DecodeString())
				object[key] = next()
			}
			return object
		case msgpcode.IsFixedArray(code), code == msgpcode.Array16, code == msgpcode.Array32:
			list := make([]any, sure(d.DecodeArrayLen()))
			for i := range list {
				list[i] = next()
			}
			return list
		case msgpcode.IsExt(code):
			_, _, err := d.DecodeExtHeader()
			must(err)
			return function(sure(d.DecodeInt()))
		case msgpcode.IsString(code), code == msgpcode.Nil, code == msgpcode.True, code == msgpcode.False:
			return sure(d.DecodeInterface())
		}
		return sure(d.DecodeFloat64())
	}
	return next()
}

// encodeOrder returns an order's arguments as they lie in memory, since those may be long, and then the rest and its length.
func encodeOrder(order job.Order) []byte {
	args := bytesOf(order.Task.Args)
	order.Task.Args = nil
	rest := encode(&order)
	return slices.Concat(args, rest, []byte{byte(len(rest))})
}

func decodeOrder(data []byte) (order job.Order) {
	end := len(data) - 1
	start := end - int(data[end])
	decode(data[start:end], &order)
	order.Task.Args = wordsOf(data[:start])
	return order
}

// bytesOf returns the memory of a list. Both ends of a message are little-endian.
func bytesOf[T uint32 | float64](list []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(T(0))))
}

// wordsOf undoes bytesOf for data that starts its own allocation, and so is aligned.
func wordsOf(data []byte) []uint32 {
	if len(data) == 0 {
		return nil
	}
	return unsafe.Slice((*uint32)(unsafe.Pointer(&data[0])), len(data)/4)
}
