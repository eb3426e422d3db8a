package dispatch

import (
	"context"
	"io"
)

// feed reads the rest of a source from the page. It asks for each part while the one before is being read.
type feed struct {
	*call
	ctx   context.Context
	part  []byte
	ended bool
}

func (c *call) newFeed(ctx context.Context) *feed {
	c.fed = make(chan []byte, 1)
	c.send(Message{Kind: "pull", Call: c.Call}, nil)
	return &feed{call: c, ctx: ctx}
}

func (f *feed) Read(into []byte) (int, error) {
	if len(f.part) == 0 && !f.ended {
		f.running.Unlock()
		select {
		case f.part = <-f.fed:
		case <-f.ctx.Done():
		}
		f.running.Lock()
		if err := context.Cause(f.ctx); err != nil {
			return 0, err
		} else if f.ended = len(f.part) == 0; !f.ended {
			f.send(Message{Kind: "pull", Call: f.Call}, nil)
		}
	}
	if f.ended {
		return 0, io.EOF
	}
	count := copy(into, f.part)
	f.part = f.part[count:]
	return count, nil
}
