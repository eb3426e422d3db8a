package job

import (
	"context"
	"time"
)

// goroutines is the Crew of a native program. Its helpers end with the job.
type goroutines struct {
	ctx    context.Context
	source Source
	size   int
	queues []chan func(*Server)
}

func (g *goroutines) Hire(time.Duration) int {
	for len(g.queues) < g.size {
		queue := make(chan func(*Server), 2*ordersPerHelper)
		g.queues = append(g.queues, queue)
		go func() {
			server := NewServer(g.source)
			for {
				select {
				case work := <-queue:
					work(server)
				case <-g.ctx.Done():
					return
				}
			}
		}()
	}
	return g.size
}

func (g *goroutines) Send(helper int, order Order, done func([]uint32)) {
	work := func(server *Server) {
		// The job meets the same failure when it does the unanswered order itself.
		_ = Catch(func() error {
			done(server.Fill(order))
			return nil
		})
	}
	select {
	case g.queues[helper] <- work:
	default:
	}
}
