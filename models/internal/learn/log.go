package learn

import (
	"cmp"
	"slices"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/pace"
	"crosscurrent/engine/random"
	"crosscurrent/engine/read"
	"crosscurrent/models/internal/core"
)

// Table is a log as a file, with the options that override how it is read.
type Table struct {
	Data             []byte
	Options          read.Options
	Item, Node, Time read.Column
	DateOrder        string
}

type action struct {
	item, node uint32
	time       float64
}

const (
	actionBytes = 16
	// nameBytes is about what a name takes in a map, besides its text.
	nameBytes = 96
)

// Log holds each node's first action on each item. Its order depends on the items' names and the random seed, and not on the rows' order.
type Log struct {
	// items holds the actions on each item, by node.
	items [][]action
	// repeats counts the later actions of a node on the same item.
	repeats int
	unknown unknownNodes
	// warnings are the reader's.
	warnings []string
}

// unknownNodes counts the nodes of a log that the graph lacks.
type unknownNodes struct {
	names map[string]bool
	rows  int
	first string
}

// collector gathers rows in chunks, so that no large list is copied while it grows.
type collector struct {
	job     *job.Job
	graph   *graph.Graph
	times   *read.TimeColumn
	chunks  [][]action
	numbers map[string]uint32
	names   []string
	sizes   []int
	unknown unknownNodes
	held    int64
}

const itemField, nodeField, timeField = 0, 1, 2

// Read reads a log, and ends the job if a row is faulty or none is of use.
func Read(j *job.Job, g *graph.Graph, table Table, seed int64) *Log {
	fields := []read.Field{
		itemField: {Name: "item", Column: table.Item, Aliases: []string{
			"item id", "cascade", "cascade id", "action", "topic", "hashtag", "product", "product id", "story", "post", "post id", "url",
		}},
		nodeField: {Name: "node", Column: table.Node, Aliases: []string{"node id", "user", "user id", "account", "person", "name", "id"}},
		timeField: {Name: "time", Column: table.Time, Aliases: []string{
			"timestamp", "datetime", "date", "created at", "round", "step", "day",
		}},
	}
	times, c := &read.TimeColumn{Order: table.DateOrder}, new(collector)
	var warnings []string
	j.Reserve(int64(len(table.Data)), "the log")
	core.Check(times.Settle(func() (err error) {
		j.Release(c.held)
		c = &collector{job: j, graph: g, times: times, numbers: map[string]uint32{}, unknown: unknownNodes{names: map[string]bool{}}}
		warnings, err = read.Rows(j, table.Data, table.Options, fields, c.add)
		return err
	}))
	if len(c.names) == 0 && c.unknown.rows > 0 {
		job.Fail(fault.New(fault.UnknownNode, "the graph has none of the log's nodes, such as %.60q. graph.nodes() lists the ids. "+
			"If another column holds them, name it with columns: { node }.", c.unknown.first))
	} else if len(c.names) == 0 {
		job.Fail(fault.New(fault.Parse, "the log is empty. Give it a row of item, node and time for each action."))
	}
	log := &Log{items: c.byItem(seed), unknown: c.unknown, warnings: warnings}
	j.Release(c.held)
	log.dropRepeats(j)
	return log
}

func (c *collector) reserve(bytes int) {
	c.job.Reserve(int64(bytes), "the log's rows")
	c.held += int64(bytes)
}

func (c *collector) add(row *read.Row) error {
	item, name := row.Text(itemField), row.Text(nodeField)
	if item == "" {
		return fault.New(fault.Parse, "the item is missing. Fill it in, or leave the row out.")
	} else if name == "" {
		return fault.New(fault.Parse, "the node is missing. Fill it in, or leave the row out.")
	}
	time, err := c.times.Read(row, timeField)
	if err != nil {
		return err
	}
	if c.unknown.names[name] {
		c.unknown.rows++
	} else if node, err := c.graph.Node("", name); err != nil {
		c.addUnknown(strings.Clone(name))
	} else {
		c.addAction(action{c.numberOf(item), node, time})
	}
	return nil
}

func (c *collector) addUnknown(name string) {
	c.reserve(nameBytes + len(name))
	c.unknown.names[name] = true
	c.unknown.first = cmp.Or(c.unknown.first, name)
	c.unknown.rows++
}

func (c *collector) numberOf(item string) uint32 {
	number, isKnown := c.numbers[item]
	if !isKnown {
		c.reserve(nameBytes + len(item))
		number, item = uint32(len(c.names)), strings.Clone(item)
		c.numbers[item] = number
		c.names, c.sizes = append(c.names, item), append(c.sizes, 0)
	}
	return number
}

func (c *collector) addAction(a action) {
	const chunkSize = 1 << 12
	if len(c.chunks) == 0 || len(c.chunks[len(c.chunks)-1]) == chunkSize {
		c.reserve(chunkSize * actionBytes)
		c.chunks = append(c.chunks, make([]action, 0, chunkSize))
	}
	last := &c.chunks[len(c.chunks)-1]
	*last = append(*last, a)
	c.sizes[a.item]++
}

// byItem groups the actions, with the items in a random order.
func (c *collector) byItem(seed int64) [][]action {
	rows := 0
	for _, chunk := range c.chunks {
		rows += len(chunk)
	}
	c.job.Reserve(actionBytes*int64(rows)+32*int64(len(c.names)), "the log's actions")
	meter := pace.Meter{Job: c.job}
	space, items, lots := make([]action, rows), make([][]action, len(c.names)), make([]random.Key, len(c.names))
	for item, size := range c.sizes {
		items[item], space = space[:0:size], space[size:]
		lots[item] = random.NewKey(seed, c.names[item])
		meter.Add(16)
	}
	for done, chunk := range c.chunks {
		c.job.Report("sorting the log", done, len(c.chunks))
		for _, a := range chunk {
			items[a.item] = append(items[a.item], a)
		}
	}
	slices.SortFunc(items, func(a, b []action) int {
		meter.Add(4)
		return cmp.Compare(lots[a[0].item], lots[b[0].item])
	})
	return items
}

func (log *Log) dropRepeats(j *job.Job) {
	meter := pace.Meter{Job: j}
	for item, actions := range log.items {
		slices.SortFunc(actions, func(a, b action) int {
			meter.Add(2)
			if a.node != b.node {
				return cmp.Compare(a.node, b.node)
			}
			return cmp.Compare(a.time, b.time)
		})
		log.items[item] = slices.CompactFunc(actions, func(a, b action) bool { return a.node == b.node })
		log.repeats += len(actions) - len(log.items[item])
	}
}
