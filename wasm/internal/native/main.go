// Command native answers requests without WebAssembly, so that tests can compare the two builds.
//
//	native GRAPH < requests.json
//
// The input is a list of [verb, request] pairs, and the output the list of their results.
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"

	"crosscurrent/engine/read"
	"crosscurrent/wasm/internal/verbs"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: native GRAPH < requests.json")
	}
	if err := run(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, file string) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	g, err := read.Graph(ctx, data, read.Options{})
	if err != nil {
		return err
	}
	var calls [][2]any
	if err := json.NewDecoder(os.Stdin).Decode(&calls); err != nil {
		return err
	}
	results := make([]any, len(calls))
	for i, call := range calls {
		verb, _ := call[0].(string)
		request, _ := call[1].(map[string]any)
		if results[i], err = verbs.Call(ctx, g, verb, request); err != nil {
			return err
		}
	}
	return json.NewEncoder(os.Stdout).Encode(results)
}
