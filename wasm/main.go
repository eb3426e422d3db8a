//go:build js && wasm

// Command wasm is the engine as a WebAssembly program. This file is its only
// contact with JavaScript; jsapi/src/runtime/instance.ts is the other side.
package main

import (
	"syscall/js"
	"unsafe"

	"crosscurrent/wasm/internal/dispatch"
)

// send passes out a message.
//
//go:wasmimport crosscurrent send
func send(header *byte, headerSize uint32, data *byte, dataSize uint32)

// waiting returns the size of the next byte string that JavaScript has for us.
//
//go:wasmimport crosscurrent waiting
func waiting() uint32

// take copies that string.
//
//go:wasmimport crosscurrent take
func take(to *byte)

//go:wasmimport crosscurrent remember
func remember(call, number uint32, text string)

//go:wasmimport crosscurrent invoke
func invoke(call, function uint32, cells *float64) float64

// next takes the next byte string, into memory that allocate gives.
func next(allocate func(size int) []byte) []byte {
	data := allocate(int(waiting()))
	take(unsafe.SliceData(data))
	return data
}

func fresh(size int) []byte { return make([]byte, size) }

type script struct{}

func (script) Send(header, data []byte) {
	send(unsafe.SliceData(header), uint32(len(header)), unsafe.SliceData(data), uint32(len(data)))
}

func (script) Remember(call, number int, text string) { remember(uint32(call), uint32(number), text) }

func (script) Invoke(call, function int, cells []float64) (float64, []byte) {
	number := invoke(uint32(call), uint32(function), &cells[0])
	if number != number { // NaN announces a value of another kind
		return 0, next(fresh)
	}
	return number, nil
}

func main() {
	dispatch.PaceCollector()
	dispatcher := dispatch.New(script{})
	js.Global().Set("receive", js.FuncOf(func(js.Value, []js.Value) any {
		dispatcher.Receive(next(fresh), next(dispatcher.Allocate))
		return nil
	}))
	select {}
}
