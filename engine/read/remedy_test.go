package read_test

// Every remedy that a message offers must load the file. These helpers find the remedies in a message, so that no test lists them.

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/internal/graphtest"
	"crosscurrent/engine/option"
	"crosscurrent/engine/read"
)

const (
	quoted  = `"(?:[^"\\]|\\.)*"`
	literal = quoted + `|true|false|[\d.]*\d|\{(?:` + quoted + `|[^{}"])*\}`
)

var (
	remedyStart = regexp.MustCompile(`(?i)\bload(?: it| the file)? with `)
	remedyPart  = regexp.MustCompile(`^( and |, | or |, or |, or with | or with )?(?:(\w+): )?(` + literal + `)`)
	bareKey     = regexp.MustCompile(quoted + `|\w+:`)
)

// remedy is some options, as a message writes them and as values.
type remedy struct {
	text    string
	options map[string]any
}

// remediesIn returns the sets of options that a message tells its reader to load with. It passes over
// those that leave a value to the reader, such as columns: { source, target }.
func remediesIn(message string) (remedies []remedy) {
	for _, start := range remedyStart.FindAllStringIndex(message, -1) {
		rest, name := message[start[1]:], ""
		for part := remedyPart.FindStringSubmatch(rest); part != nil; part = remedyPart.FindStringSubmatch(rest) {
			rest = rest[len(part[0]):]
			if part[2] != "" {
				name = part[2]
			}
			value, isLiteral := parseLiteral(part[3])
			if name == "" || !isLiteral {
				break
			}
			if isFurther := part[1] == " and " || part[1] == ", " && part[2] != ""; !isFurther {
				remedies = append(remedies, remedy{options: map[string]any{}})
			}
			last := &remedies[len(remedies)-1]
			last.text += name + ": " + part[3] + " "
			last.options[name] = value
		}
	}
	return remedies
}

func parseLiteral(text string) (value any, ok bool) {
	asJSON := bareKey.ReplaceAllStringFunc(text, func(token string) string {
		if token[0] == '"' {
			return token
		}
		return `"` + strings.TrimSuffix(token, ":") + `":`
	})
	return value, json.Unmarshal([]byte(asJSON), &value) == nil
}

// load adds the remedy to the options that gave its message.
func (r remedy) load(t *testing.T, data []byte, options read.Options) (*graph.Graph, error) {
	var script struct {
		Nodes *bool `json:"nodes"`
	}
	if err := option.Fields("loadGraph", r.options, &options, &script); err != nil {
		return nil, err
	}
	if script.Nodes != nil {
		options.Nodes = &[]byte{}
	}
	return read.Graph(t.Context(), data, options)
}

// checkRemedies loads a file with each remedy of a refusal, and returns the graphs.
func checkRemedies(t *testing.T, data []byte, options read.Options, refusal error) (graphs []*graph.Graph) {
	t.Helper()
	for _, r := range remediesIn(refusal.Error()) {
		g, err := r.load(t, data, options)
		if err == nil {
			err = graphtest.Check(g)
		}
		if err != nil {
			t.Errorf("the remedy %sof %q gives: %v", r.text, refusal, err)
			continue
		}
		graphs = append(graphs, g)
	}
	return graphs
}

func TestRemediesAreFoundInAMessage(t *testing.T) {
	const message = `Load with decimal: "," or decimal: ".". If so, load with reading: "edges" and columns: { source: "a: b", target: [2, 3] }. ` +
		`To override, load with probability: "given" or "proportional". Or load with columns: { weight }.`
	var got []string
	for _, r := range remediesIn(message) {
		text, _ := json.Marshal(r.options)
		got = append(got, string(text))
	}
	const want = `{"decimal":","} {"decimal":"."} {"columns":{"source":"a: b","target":[2,3]},"reading":"edges"} ` +
		`{"probability":"given"} {"probability":"proportional"}`
	if strings.Join(got, " ") != want {
		t.Errorf("found %s", got)
	}
}
