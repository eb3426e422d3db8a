//go:build js && wasm

// Command wasm is the engine as a WebAssembly program.
package main

func main() {}
