package models

import (
	"context"
	"fmt"
	"math"
	"slices"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/graph"
	"crosscurrent/engine/job"
	"crosscurrent/engine/option"
	"crosscurrent/engine/play"
	"crosscurrent/engine/read"
	"crosscurrent/models/internal/core"
)

// History lists all who have joined a campaign so far, as Simulate does. Only Simulate reads the parents, to give them back.
type History []Step

// Rounds and campaigns stay below mostRounds, so that their sums are exact everywhere.
const mostRounds = 1 << 40

// DecodeOption reads rows of { node, round, campaign, parent }, and passes over any other field.
// The same may come as one object of lists, which is quicker to read.
func (h *History) DecodeOption(path string, value any) error {
	rows, isList := value.([]any)
	field := func(row int, name string) any {
		fields, _ := rows[row].(map[string]any)
		return fields[name]
	}
	columns, isObject := value.(map[string]any)
	if isObject {
		rows, isList = columns["node"].([]any)
		field = func(row int, name string) any {
			if column, _ := columns[name].([]any); row < len(column) {
				return column[row]
			}
			return nil
		}
	}
	if !isList {
		return option.Mismatch(path, "rows of { node, round, campaign }", value)
	}
	*h = make(History, len(rows))
	for row := range rows {
		if err := (*h)[row].decode(func(name string) any { return field(row, name) }); err != nil {
			return fault.Invalid("%s[%d]: %v", path, row, err)
		}
	}
	return nil
}

func (s *Step) decode(field func(name string) any) error {
	node, round := field("node"), field("round")
	if node == nil || round == nil {
		return fault.Invalid("a row needs a node and a round, as in { node: 7, round: 2 }.")
	}
	var isText bool
	if s.Node, isText = node.(string); !isText {
		if err := option.Decode("node", node, &s.Node); err != nil {
			return err
		}
	}
	if err := decodeWhole("round", round, &s.Round); err != nil {
		return err
	}
	if err := decodeWhole("campaign", field("campaign"), &s.Campaign); err != nil {
		return err
	}
	return option.Decode("parent", field("parent"), &s.Parent)
}

// decodeWhole is option.Decode without its reflection, for the usual case.
func decodeWhole(name string, value any, into *int) error {
	if number, ok := value.(float64); ok && number == math.Trunc(number) && math.Abs(number) < mostRounds {
		*into = int(number)
		return nil
	}
	return option.Decode(name, value, into)
}

// historyChecker checks the rows of a history, one at a time.
type historyChecker struct {
	graph *graph.Graph
	steps []play.Step
	// rows holds each node's row, counted from 1.
	rows []int32
}

func newHistoryChecker(g *graph.Graph) *historyChecker {
	return &historyChecker{graph: g, rows: make([]int32, g.NodeCount())}
}

// add ends the job if a row is faulty. Place names the row for the message.
func (c *historyChecker) add(row Step, place func() string) {
	find := func(name string) uint32 {
		node, err := c.graph.Node("", name)
		if err != nil {
			core.Must(c.graph.Node(place(), name))
		}
		return node
	}
	step := play.Step{Node: find(row.Node), Parent: play.Nobody, Round: row.Round, Campaign: row.Campaign}
	if row.Parent != nil {
		step.Parent = find(*row.Parent)
	}
	switch earlier := c.rows[step.Node]; {
	case row.Round < 0 || row.Round >= mostRounds:
		core.Require(false, "%s: round counts from 0, and cannot be %d.", place(), row.Round)
	case row.Campaign < 0:
		core.Require(false, "%s: campaign is 0 for ours and 1 or more for a rival's, not %d.", place(), row.Campaign)
	case earlier > 0:
		core.Require(false, "%s: node %q joins twice, in rounds %d and %d. Keep only the row in which it first joined.",
			place(), row.Node, c.steps[earlier-1].Round, row.Round)
	}
	c.steps = append(c.steps, step)
	c.rows[step.Node] = int32(len(c.steps))
}

// ReadHistory reads a history from a table with the columns node, round and, if there are rivals, campaign.
// The warnings name what was guessed or left out.
func ReadHistory(ctx context.Context, g *graph.Graph, table []byte) (history History, warnings []string, err error) {
	const node, round, campaign, parent = 0, 1, 2, 3
	fields := []read.Field{
		node:     {Name: "node", Aliases: []string{"id", "user", "account", "person", "name"}},
		round:    {Name: "round", Aliases: []string{"step", "day", "period", "time"}},
		campaign: {Name: "campaign", Aliases: []string{"side"}, IsOptional: true},
		parent:   {Name: "parent", IsOptional: true},
	}
	warnings, err = job.Do(ctx, func(j *job.Job) ([]string, error) {
		checker := newHistoryChecker(g)
		return read.Rows(j, table, read.Options{}, fields, func(row *read.Row) error {
			step := Step{Node: row.Text(node)}
			for _, field := range []int{round, campaign} {
				number, isNumber := row.Number(field)
				switch {
				case field == campaign && row.Text(field) == "":
				case !isNumber || number != math.Trunc(number) || math.Abs(number) >= mostRounds:
					return fmt.Errorf("%s must be a whole number, not %.40q", fields[field].Name, row.Text(field))
				case field == round:
					step.Round = int(number)
				default:
					step.Campaign = int(number)
				}
			}
			if name := row.Text(parent); name != "" {
				step.Parent = &name
			}
			checker.add(step, row.Place)
			history = append(history, step)
			return nil
		})
	})
	return history, warnings, err
}

// readStart sets the starting state, but for the kept seeds.
func (q Question) readStart(j *job.Job, g *graph.Graph, t *core.Terms) {
	t.Delay = core.Or(q.Delay, 0)
	core.Require(t.Delay >= 0 && t.Delay < mostRounds, "delay is how many rounds late the plan acts, from 0 on, and cannot be %d.", t.Delay)
	last := -1
	if len(q.History) > 0 {
		j.Reserve(8*int64(g.NodeCount())+64*int64(len(q.History)), "the history")
		checker := newHistoryChecker(g)
		for row, step := range q.History {
			checker.add(step, func() string { return fmt.Sprintf("history[%d]", row) })
			if last < 0 || step.Round > q.History[last].Round {
				last = row
			}
		}
		t.History, t.Now = checker.steps, q.History[last].Round
	}
	if q.Now == nil {
		return
	}
	core.Require(*q.Now >= 0 && *q.Now < mostRounds, "now is the present round, from 0 on, and cannot be %d.", *q.Now)
	if *q.Now < t.Now {
		core.Require(false, "now is %d, but in history[%d] node %q joins later, in round %d. Raise now, or leave out the rows after it.",
			*q.Now, last, q.History[last].Node, t.Now)
	}
	t.Now = *q.Now
}

// readKeep sets the seeds that we have already. In a campaign under way they are part of doing nothing.
func (q Question) readKeep(g *graph.Graph, t *core.Terms) {
	keep := core.Must(g.Nodes("keep", q.Keep))
	if !t.IsUnderWay() {
		t.Keep = keep
		return
	}
	joined := t.Joined(0)
	t.Held = append(joined, t.WithoutTaken(g, "keep", keep)...)
	isHeld := map[uint32]bool{}
	for i := 0; len(keep) > 0 && i < len(t.Held); i++ {
		isHeld[t.Held[i]] = true
	}
	t.Kept = slices.DeleteFunc(keep, func(node uint32) bool { return !isHeld[node] })
}

// readDeadline counts the rounds that are left.
func (q Question) readDeadline(g *graph.Graph, t *core.Terms) {
	if q.Deadline == nil {
		return
	}
	core.Require(*q.Deadline >= 0, "deadline is the last round that counts, and must be at least 0, not %d.", *q.Deadline)
	core.Require(*q.Deadline >= t.Now, "deadline is %d, which has passed, since now is %d. Raise deadline: it is a round's number, "+
		"and not a count of further rounds.", *q.Deadline, t.Now)
	if left := *q.Deadline - t.Now; left < t.Delay+g.NodeCount()-1 {
		t.Rounds = left + 1
	}
}
