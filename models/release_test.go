package models_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// releases are the commits that were released, oldest first.
var releases = []string{
	"a19230b",
	"b8fcafa",
}

var releaseCheckout = flag.String("release", "", "a checkout of the latest release, whose exported names are stored")

func namesFile(release string) string { return "testdata/release/" + release + ".txt" }

// exportedNames lists what a program can use of the module in a folder, a line for each
// thing. A field or a method has a line of its own, so that adding one changes no line.
func exportedNames(t *testing.T, folder string) (lines []string) {
	list := exec.Command("go", "list", "-deps", "-export", "-f", "{{.ImportPath}} {{.Export}}", "./engine/...", "./models/...")
	list.Dir, list.Stderr = folder, os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for path := range compiled {
		if !strings.HasPrefix(path, "crosscurrent/") || strings.Contains(path, "/internal/") {
			continue
		}
		pkg, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, fact := range facts(object) {
					lines = append(lines, strings.TrimPrefix(path, "crosscurrent/")+"."+name+fact)
				}
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func facts(object types.Object) (facts []string) {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf(" const %s = %s", spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{" var " + spell(object.Type())}
	case *types.Func:
		return []string{" " + spell(object.Type())}
	}
	named := object.Type()
	if types.Comparable(named) {
		facts = append(facts, " is comparable")
	}
	if structure, ok := named.Underlying().(*types.Struct); ok {
		facts = append(facts, " struct")
		for i, field := range slices.Collect(structure.Fields()) {
			if field.Exported() {
				facts = append(facts, strings.TrimSpace(fmt.Sprintf(".%s field %s %s", field.Name(), spell(field.Type()), structure.Tag(i))))
			}
		}
	} else { // an interface stands whole, since a further method would break its implementations
		facts = append(facts, " type "+spell(named.Underlying()))
	}
	for receiver, on := range map[types.Type]string{named: "value", types.NewPointer(named): "pointer"} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, fmt.Sprintf(".%s on %s %s", method.Obj().Name(), on, spell(method.Type())))
			}
		}
	}
	return facts
}

// spell writes a type. The names of a function's parameters are no part of the promise.
func spell(of types.Type) string {
	signature, ok := of.(*types.Signature)
	if !ok {
		return types.TypeString(of, (*types.Package).Name)
	}
	var generic []string
	for parameter := range signature.TypeParams().TypeParams() {
		generic = append(generic, parameter.String()+" "+spell(parameter.Constraint()))
	}
	list := func(tuple *types.Tuple) string {
		var spelt []string
		for variable := range tuple.Variables() {
			spelt = append(spelt, spell(variable.Type()))
		}
		return strings.Join(spelt, ", ")
	}
	parameters := list(signature.Params())
	if signature.Variadic() {
		parameters += "..."
	}
	return strings.Replace(fmt.Sprintf("func%v(%s) (%s)", generic, parameters, list(signature.Results())), "func[]", "func", 1)
}

// storeNames writes the listing of the latest release, from a checkout of it.
func storeNames(t *testing.T, checkout string) {
	latest := releases[len(releases)-1]
	head, err := exec.Command("git", "-C", checkout, "rev-parse", "HEAD").Output()
	if err != nil || !strings.HasPrefix(string(head), latest) {
		t.Fatalf("%s is not a checkout of %s", checkout, latest)
	}
	listing := strings.Join(exportedNames(t, checkout), "\n") + "\n"
	if err := os.WriteFile(namesFile(latest), []byte(listing), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestEveryReleasedNameStays(t *testing.T) {
	if *releaseCheckout != "" {
		storeNames(t, *releaseCheckout)
	}
	present := exportedNames(t, "..")
	for _, release := range releases {
		released, err := os.ReadFile(namesFile(release))
		if err != nil || len(released) == 0 {
			t.Fatalf("no names of %s: %v", release, err)
		}
		for line := range strings.Lines(string(released)) {
			if _, found := slices.BinarySearch(present, strings.TrimSuffix(line, "\n")); !found {
				t.Errorf("gone or changed since %s: %s", release, line)
			}
		}
	}
}
