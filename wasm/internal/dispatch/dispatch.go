// Package dispatch answers the messages that reach one instance of the engine.
//
// The same program serves as the lead, which runs the calls, and as a helper,
// which fills the lead's orders. jsapi/src/runtime/messages.ts lists the messages.
// A panic is not recovered: the instance ends, and the script starts another.
package dispatch

import (
	"context"
	"sync"
	"time"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
)

// Script is the JavaScript around an instance. No method may call Receive.
type Script interface {
	// Send passes on an encoded Message and its data. It keeps neither slice.
	Send(header, data []byte)
	// Remember gives a text the number by which Invoke's cells refer to it.
	Remember(call, number int, text string)
	// Invoke calls a function of the user's. It returns a number, or else an
	// encoded value, which is empty if the function failed.
	Invoke(call, function int, cells []float64) (float64, []byte)
}

// Message is the header of every message, in or out.
type Message struct {
	Kind string `json:"kind"`
	// Peer numbers the helper at one end of the message. It is 0 to and from the page.
	Peer  int `json:"peer,omitempty"`
	Call  int `json:"call,omitempty"`
	Graph int `json:"graph,omitempty"`
	Order int `json:"order,omitempty"`
	// Makes numbers the graph or pool that the call gives, if it gives one.
	Makes int `json:"makes,omitempty"`
	// Early says that a helper is hired before any call needs it.
	Early bool `json:"early,omitempty"`

	Verb    string `json:"verb,omitempty"`
	Request []byte `json:"request,omitempty"`
	// Held is the memory of all the engine's graphs, whether or not this instance has them.
	Held int64 `json:"held,omitempty"`
	// Split is where the second of two texts starts in the data: a table of nodes, or the edges that an edit removes.
	Split int `json:"split,omitempty"`
	// More says that the data is only the beginning of a source, whose Size may be known.
	More bool `json:"more,omitempty"`
	Size int  `json:"size,omitempty"`

	Progress *job.Progress `json:"progress,omitempty"`
	Code     fault.Code    `json:"code,omitempty"`
	Text     string        `json:"text,omitempty"`
}

// Dispatcher is the state of one instance.
type Dispatcher struct {
	// running is held by whichever goroutine is at work, so that a native test
	// has the single thread that WebAssembly has.
	running  sync.Mutex
	script   Script
	sleepers []chan struct{}

	// hasOwnThread says that the instance is a lead in a worker, whose work between calls holds up no page.
	hasOwnThread bool
	// collectedAt is all that had been allocated at the latest collection between calls.
	collectedAt uint64

	// spent holds parts of a source that have been read, whose memory the next ones can use.
	spent [][]byte

	limit, held int64
	memory      *job.Budget
	graphs      map[int]*graph.Graph
	pools       map[int]*keptPool
	calls       map[int]*call
	roster      roster
	servers     map[int]*job.Server
}

// New returns a dispatcher with no graphs.
func New(script Script) *Dispatcher {
	return &Dispatcher{
		script: script, limit: job.DefaultMemory, memory: job.NewBudget(job.DefaultMemory),
		graphs: map[int]*graph.Graph{}, pools: map[int]*keptPool{}, calls: map[int]*call{}, servers: map[int]*job.Server{},
	}
}

// Receive handles a message, and keeps its data. A call goes on in a goroutine of its own.
func (d *Dispatcher) Receive(header, data []byte) {
	d.running.Lock()
	defer d.running.Unlock()
	var m Message
	decode(header, &m)
	switch m.Kind {
	case "call":
		d.begin(m, data)
	case "abort":
		if c := d.calls[m.Call]; c != nil {
			c.cancel()
		}
	case "feed":
		if c := d.calls[m.Call]; c != nil {
			c.fed <- data
		}
	case "drop":
		d.drop(m.Graph)
	case "turn":
		d.wake()
	case "hired":
		d.hired(m.Peer, m.Graph)
	case "gone":
		d.forget(m.Peer)
	case "words":
		if c := d.calls[m.Call]; c != nil {
			c.crew.answer(m, data)
		}
	case "open":
		d.open(m)
	case "order":
		d.fill(m, data)
	case "close":
		d.close(m)
	default:
		panic("unknown message " + m.Kind)
	}
}

func (d *Dispatcher) send(m Message, data []byte) { d.script.Send(encode(&m), data) }

func (d *Dispatcher) begin(m Message, data []byte) {
	d.memory.Give(d.held - m.Held)
	d.held = m.Held
	ctx, cancel := context.WithCancel(context.Background())
	c := &call{Dispatcher: d, Message: m, data: data, cancel: cancel}
	c.crew.call = c
	d.calls[m.Call] = c
	go func() {
		d.running.Lock()
		defer d.running.Unlock()
		if len(d.calls) > 1 { // it may have been given up while it waited
			d.yield()
		}
		d.send(Message{Kind: "begun", Call: m.Call}, nil)
		began := time.Now()
		c.answer(ctx)
		cancel()
		delete(d.calls, m.Call)
		if len(d.calls) == 0 && d.hasOwnThread {
			d.rest(m.Makes, time.Since(began))
		}
	}()
}

// rest uses the time after a call, which took a while and may have made a graph, to spare the next call some work.
func (d *Dispatcher) rest(made int, took time.Duration) {
	if d.graphs[made] != nil {
		d.getReady(made)
	} else if took > leastShared {
		d.collectBetweenCalls()
	}
}

func (d *Dispatcher) drop(id int) {
	if g := d.graphs[id]; g != nil {
		bytes := g.Bytes()
		delete(d.graphs, id)
		collectAfter(bytes)
	}
	if p := d.pools[id]; p != nil {
		bytes := p.Bytes
		delete(d.pools, id)
		collectAfter(bytes)
	}
	for _, h := range d.roster.helpers {
		delete(h.copies, id)
	}
}

// yield sleeps until the event loop has turned. Concurrent calls wake in
// rotation, one per turn, so that their number does not delay an abort.
func (d *Dispatcher) yield() {
	d.makeRoom(0)
	wake := make(chan struct{})
	if d.sleepers = append(d.sleepers, wake); len(d.sleepers) == 1 {
		d.send(Message{Kind: "turn"}, nil)
	}
	d.running.Unlock()
	<-wake
	d.running.Lock()
}

func (d *Dispatcher) wake() {
	close(d.sleepers[0])
	if d.sleepers = d.sleepers[1:]; len(d.sleepers) > 0 {
		d.send(Message{Kind: "turn"}, nil)
	}
}
