package dispatch

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"crosscurrent/engine/option"
)

type letter struct {
	Message
	from *thread
	data []byte
}

// thread is an instance whose messages go to the page's queue.
type thread struct {
	*Dispatcher
	queue chan<- letter
	texts []string
	cells []float64
}

func (t *thread) Send(header, data []byte) {
	l := letter{from: t, data: bytes.Clone(data)}
	decode(header, &l.Message)
	t.queue <- l
}

func (t *thread) Remember(_, _ int, text string) { t.texts = append(t.texts, text) }

func (t *thread) Invoke(_, function int, cells []float64) (float64, []byte) {
	t.cells = cells
	return float64(function), nil
}

func (t *thread) post(m Message, data []byte) { t.Receive(encode(&m), data) }

// page plays the script's part for an engine with one graph and at most one helper.
type page struct {
	queue        chan letter
	lead, helper *thread
	snapshot     []byte
	lastCall     int
	counts       map[string]int
	// watch sees each message first, and may swallow it by returning false.
	watch func(letter) bool
}

func newPage(t *testing.T, workers int) *page {
	p := &page{queue: make(chan letter, 1<<12), counts: map[string]int{}}
	p.lead, p.helper = &thread{queue: p.queue}, &thread{queue: p.queue}
	p.lead.Dispatcher, p.helper.Dispatcher = New(p.lead), New(p.helper)
	p.call("createEngine", map[string]any{"workers": workers, "memoryLimit": 128 << 20})
	var end letter
	if end, p.snapshot = p.call("generateGraph", map[string]any{"kind": "barabasi-albert", "nodes": 2000}); end.Kind != "done" {
		t.Fatal(end.Text)
	}
	return p
}

// call passes messages on until the lead has answered, and returns the last with the parts before it.
func (p *page) call(verb string, request map[string]any) (end letter, parts []byte) {
	p.lastCall++
	p.lead.post(Message{Kind: "call", Call: p.lastCall, Graph: 1, Verb: verb, Request: encode(request)}, nil)
	for {
		l := <-p.queue
		if p.counts[l.Kind]++; p.watch != nil && !p.watch(l) {
			continue
		}
		switch l.Kind {
		case "turn":
			l.from.post(l.Message, nil)
		case "hire":
			p.helper.post(Message{Kind: "call", Call: l.Peer, Graph: l.Graph, Verb: "restore", Request: encode(map[string]any{})}, p.snapshot)
		case "open", "order", "close":
			p.helper.post(l.Message, l.data)
		case "words":
			p.lead.post(l.Message, l.data)
		case "part":
			parts = append(parts, l.data...)
		case "done", "failed":
			if l.from == p.lead {
				return l, parts
			}
			p.lead.post(Message{Kind: "hired", Peer: l.Call, Graph: 1}, nil)
		}
	}
}

func evaluation(runs int) map[string]any {
	return map[string]any{"model": "competitive", "rival": []any{0}, "seeds": []any{1, 2}, "runs": runs}
}

func TestHelpersChangeNoResult(t *testing.T) {
	_, alone := newPage(t, 1).call("evaluate", evaluation(40_000))
	if len(alone) != 2*2000*8 {
		t.Fatalf("got %d bytes of chances for two campaigns on 2000 nodes", len(alone))
	}
	for _, answers := range []bool{true, false} {
		p := newPage(t, 2)
		p.watch = func(l letter) bool { return answers || l.Kind != "words" }
		_, helped := p.call("evaluate", evaluation(40_000))
		if !bytes.Equal(helped, alone) || p.counts["words"] == 0 {
			t.Errorf("helper answering %v: the chances differ, or no order was filled: %v", answers, p.counts)
		}
		if !answers && p.counts["order"] > mostUnanswered {
			t.Errorf("a silent helper got %d orders", p.counts["order"])
		}
		if len(p.helper.servers) > 0 {
			t.Error("the helper kept the server of a finished call")
		}
	}
}

func TestAbortEndsTheCallAndFreesItsMemory(t *testing.T) {
	p := newPage(t, 1)
	free := p.lead.memory.Free()
	p.watch = func(l letter) bool {
		if l.Kind == "turn" {
			p.lead.post(Message{Kind: "abort", Call: p.lastCall}, nil)
		}
		return true
	}
	clear(p.counts)
	end, _ := p.call("solve", map[string]any{"model": "independent-cascade", "k": 5, "samples": 1e6})
	if end.Kind != "failed" || p.counts["turn"] != 1 || p.lead.memory.Free() != free {
		t.Errorf("%s after %d turns, with %d of %d bytes free", end.Kind, p.counts["turn"], p.lead.memory.Free(), free)
	}
}

func TestHelpersGiveWayWithoutShrinkingTheBudget(t *testing.T) {
	p := newPage(t, 2)
	free := p.lead.memory.Free()
	p.call("evaluate", evaluation(40_000))
	if p.counts["hire"] != 1 || p.lead.memory.Free() != free {
		t.Fatalf("%d hired, with %d of %d bytes free", p.counts["hire"], p.lead.memory.Free(), free)
	}
	must(p.lead.memory.Take(free-instanceBytes, "another call"))
	p.call("evaluate", evaluation(40_000))
	if p.counts["dismiss"] != 1 || p.counts["hire"] != 1 {
		t.Errorf("want the helper dismissed and not replaced: %v", p.counts)
	}
}

func plainData(depth int) *rapid.Generator[any] {
	kinds := []*rapid.Generator[any]{rapid.Just[any](nil), rapid.Bool().AsAny(), rapid.Float64().AsAny(), rapid.String().AsAny()}
	if depth > 0 {
		inner := plainData(depth - 1)
		kinds = append(kinds, rapid.SliceOfN(inner, 1, 20).AsAny(), rapid.MapOfN(rapid.String(), inner, 0, 20).AsAny())
	}
	return rapid.OneOf(kinds...)
}

// read is the script's reader of cells.
func (t *thread) read() any {
	tag, cell := t.cells[0], t.cells[1]
	t.cells = t.cells[2:]
	switch tag {
	case tagBool:
		return cell == 1
	case tagNumber:
		return cell
	case tagText:
		return t.texts[int(cell)]
	case tagList:
		list := make([]any, int(cell))
		for i := range list {
			list[i] = t.read()
		}
		return list
	case tagObject:
		object := map[string]any{}
		for range int(cell) {
			key := t.texts[int(t.cells[0])]
			t.cells = t.cells[1:]
			object[key] = t.read()
		}
		return object
	}
	return nil
}

func TestPlainDataCrossesWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := plainData(3).Draw(t, "value")
		if got := decodePlain(encode(value), func(int) option.Func { return nil }); !reflect.DeepEqual(got, value) {
			t.Fatalf("a request's value became %v", got)
		}
		script := &thread{}
		function := (&call{Dispatcher: New(script)}).function(7)
		for range 2 {
			if result, err := function(value); result != 7.0 || err != nil {
				t.Fatal(result, err)
			}
			if got := script.read(); !reflect.DeepEqual(got, []any{value}) {
				t.Fatalf("a function's argument became %v", got)
			}
		}
		if texts := slices.Sorted(slices.Values(script.texts)); len(slices.Compact(texts)) != len(script.texts) {
			t.Fatal("a text crossed twice")
		}
	})
}
