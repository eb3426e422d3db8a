package dispatch

import (
	"context"
	"io"
)

// feed reads the rest of a source from the page. It asks for each part while the one before is being read.
type feed struct {
	*call
	ctx context.Context
	// part is the latest part, and unread the rest of it.
	part, unread []byte
	ended        bool
}

func (c *call) newFeed(ctx context.Context) *feed {
	c.fed = make(chan []byte, 1)
	c.send(Message{Kind: "pull", Call: c.Call}, nil)
	return &feed{call: c, ctx: ctx}
}

func (f *feed) Read(into []byte) (int, error) {
	if len(f.unread) == 0 && !f.ended {
		if f.part != nil {
			f.spent, f.part = append(f.spent, f.part), nil
		}
		f.running.Unlock()
		select {
		case f.part = <-f.fed:
		case <-f.ctx.Done():
		}
		f.running.Lock()
		if err := context.Cause(f.ctx); err != nil {
			return 0, err
		}
		f.unread, f.ended = f.part, len(f.part) == 0
		if !f.ended {
			f.send(Message{Kind: "pull", Call: f.Call}, nil)
		}
	}
	if f.ended {
		return 0, io.EOF
	}
	count := copy(into, f.unread)
	f.unread = f.unread[count:]
	return count, nil
}

// Allocate returns memory for the data of a message that is about to be received, and whose old content does not matter.
// A gigabyte of a source's parts would otherwise keep the garbage collector busy.
func (d *Dispatcher) Allocate(size int) []byte {
	if last := len(d.spent) - 1; last >= 0 && size > cap(d.spent[last])/2 {
		data := d.spent[last]
		d.spent = d.spent[:last]
		if size <= cap(data) {
			return data[:size]
		}
	}
	return make([]byte, size)
}
