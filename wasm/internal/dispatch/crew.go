package dispatch

import (
	"slices"
	"time"

	"crosscurrent/engine/cascade"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/wasm/internal/verbs"
)

const (
	// workPerHelper is how much work, done and in sight, justifies each helper.
	workPerHelper = 15 * time.Millisecond
	// leastShared is the least work worth waking a helper for, early in a call. Its caches are cold.
	leastShared = 6 * time.Millisecond
	// workPerArc is the least that solving or evaluating takes, table building included.
	workPerArc = 50 * time.Nanosecond
	// instanceBytes is counted with each copy of a graph, for the instance that holds it and for that one's garbage.
	instanceBytes = 16<<20 + garbageBytes
	// mostUnanswered stops orders from piling up at a helper that is still building its tables.
	mostUnanswered = 6
	// mostSpareBytes is the memory beyond its graphs that a helper may hold between calls.
	mostSpareBytes = 3 * garbageBytes
)

// roster lists the lead's helpers, which outlast the call that hired them.
type roster struct {
	size     int
	lastPeer int // numbers are never reused, so a late message cannot be mistaken
	helpers  []*helper
}

type helper struct {
	peer   int
	copies map[int]graphCopy
}

type graphCopy struct {
	bytes int64
	ready bool
}

func (r *roster) add() *helper {
	r.lastPeer++
	r.helpers = append(r.helpers, &helper{r.lastPeer, map[int]graphCopy{}})
	return r.helpers[len(r.helpers)-1]
}

// recruit asks the page to give a graph to the helper in one place of the roster, if memory allows.
// The copies together take at most half of what the graphs leave, so that they seldom have to give way.
// One that is hired early, before any call, also prepares the graph for a solve.
func (d *Dispatcher) recruit(place, id int, g *graph.Graph, early bool) {
	r := &d.roster
	if place < len(r.helpers) && r.helpers[place].copies[id].bytes > 0 {
		return
	}
	bytes := g.Bytes() + instanceBytes
	if g.IsCompact() {
		bytes += cascade.TableBytes(g)
	}
	if total := r.bytes() + bytes; 2*total > d.limit-d.held || total > d.memory.Free() {
		return
	}
	if place >= len(r.helpers) {
		place = len(r.helpers)
		r.add()
	}
	r.helpers[place].copies[id] = graphCopy{bytes: bytes}
	d.send(Message{Kind: "hire", Peer: r.helpers[place].peer, Graph: id, Early: early}, nil)
}

func (r *roster) bytes() (total int64) {
	for _, h := range r.helpers {
		for _, held := range h.copies {
			total += held.bytes
		}
	}
	return total
}

func (d *Dispatcher) hired(peer, id int) {
	for _, h := range d.roster.helpers {
		if held, ok := h.copies[id]; ok && h.peer == peer {
			h.copies[id] = graphCopy{held.bytes, true}
		}
	}
}

func (d *Dispatcher) forget(peer int) {
	d.roster.helpers = slices.DeleteFunc(d.roster.helpers, func(h *helper) bool {
		if h.peer == peer {
			clear(h.copies)
		}
		return h.peer == peer
	})
}

// makeRoom dismisses helpers until their copies, and so many bytes more, fit in what the budget has free.
// The copies give way like this instead of drawing on the budget, so that a call has the same
// memory, and so the same result, with any number of workers.
func (d *Dispatcher) makeRoom(bytes int64) {
	for r := &d.roster; len(r.helpers) > 0 && r.bytes()+bytes > d.memory.Free(); {
		peer := r.helpers[len(r.helpers)-1].peer
		d.forget(peer)
		d.send(Message{Kind: "dismiss", Peer: peer}, nil)
	}
}

// crew is the job.Crew of one call.
type crew struct {
	call      *call
	graph     *graph.Graph
	began     time.Time
	recruited int // each place is tried once, so that a helper that keeps dying is not restarted for ever
	members   []*member
	lastOrder int
}

type member struct {
	*helper
	unanswered map[int]func([]uint32)
}

// prepare starts helpers for a large graph at once, so that they get ready while the lead builds its tables.
func (c *crew) prepare(g *graph.Graph) {
	c.graph, c.began = g, time.Now()
	work := time.Duration(g.ArcCount()) * workPerArc
	if verb := c.call.Verb; verb != "simulate" && verb != "sample" && work >= workPerHelper {
		c.staff(work)
	}
}

// staff starts as many helpers as the work, done and in sight, justifies.
func (c *crew) staff(work time.Duration) {
	call := c.call
	for wanted := min(call.roster.size, int((time.Since(c.began)+work)/workPerHelper)); c.recruited < wanted; c.recruited++ {
		call.recruit(c.recruited, call.Graph, c.graph, false)
	}
}

func (c *crew) Hire(work time.Duration) int {
	call := c.call
	if c.graph == nil || call.graphs[call.Graph] == nil {
		return 0
	}
	c.staff(work)
	if len(c.members) == 0 && work < leastShared && time.Since(c.began) < workPerHelper {
		return 0
	}
	c.members = slices.DeleteFunc(c.members, func(m *member) bool { return !m.copies[call.Graph].ready })
	for _, h := range call.roster.helpers {
		if h.copies[call.Graph].ready && c.member(h.peer) == nil {
			c.members = append(c.members, &member{h, map[int]func([]uint32){}})
			call.send(Message{Kind: "open", Peer: h.peer, Call: call.Call, Graph: call.Graph, Request: call.Request}, nil)
		}
	}
	return len(c.members)
}

func (c *crew) member(peer int) *member {
	for _, m := range c.members {
		if m.peer == peer {
			return m
		}
	}
	return nil
}

func (c *crew) Send(helper int, order job.Order, done func([]uint32)) {
	if m := c.members[helper]; len(m.unanswered) < mostUnanswered {
		c.lastOrder++
		m.unanswered[c.lastOrder] = done
		c.call.send(Message{Kind: "order", Peer: m.peer, Call: c.call.Call, Order: c.lastOrder}, encodeOrder(order))
	}
}

func (c *crew) answer(reply Message, data []byte) {
	if m := c.member(reply.Peer); m != nil {
		m.unanswered[reply.Order](wordsOf(data))
		delete(m.unanswered, reply.Order)
	}
}

func (c *crew) close() {
	for _, m := range c.members {
		c.call.send(Message{Kind: "close", Peer: m.peer, Call: c.call.Call}, nil)
	}
}

// open makes this instance a helper of a call. Here and in fill a failure goes
// unreported, since the lead meets it too when it does the work itself.
func (d *Dispatcher) open(m Message) {
	d.stopWarmingUp()
	if g := d.graphs[m.Graph]; g != nil {
		_ = job.Catch(func() (err error) {
			d.servers[m.Call], err = verbs.Server(g, decodeRequest(m.Request, func(int) option.Func { return nil }))
			return err
		})
	}
}

// close ends this instance's help with a call. Its memory never shrinks, so after keeping a large shard it asks to be replaced.
func (d *Dispatcher) close(m Message) {
	delete(d.servers, m.Call)
	if len(d.servers) > 0 {
		return
	}
	spare := heapBytes()
	for _, g := range d.graphs {
		spare -= g.Bytes() + cascade.TableBytes(g)
	}
	if spare > mostSpareBytes {
		d.send(Message{Kind: "dismiss", Peer: m.Peer}, nil)
	} else {
		d.collectBetweenCalls()
	}
}

func (d *Dispatcher) fill(m Message, data []byte) {
	if server := d.servers[m.Call]; server != nil {
		order := decodeOrder(data)
		_ = job.Catch(func() error {
			d.send(Message{Kind: "words", Peer: m.Peer, Call: m.Call, Order: m.Order}, bytesOf(server.Fill(order)))
			return nil
		})
	}
}
