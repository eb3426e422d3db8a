package job

import (
	"slices"
	"time"

	"crosscurrent/engine/random"
)

// Task is numbered work that any worker can do from the request alone: item i
// depends only on the name, the arguments and Key.At(i).
type Task struct {
	Name string     `json:"name"`
	Key  random.Key `json:"key"`
	Args []uint32   `json:"args"`
	// Coarse asks for longer blocks, because each has a large cost whatever its size.
	Coarse bool `json:"-"`
}

// Order asks for items First to First+Count−1 of a task.
type Order struct {
	Task  Task `json:"task"`
	First int  `json:"first"`
	Count int  `json:"count"`
}

// Kernel does some items of a task and returns them as words that the caller
// keeps. It may own scratch space, since only one goroutine calls it. It must
// not call the methods of a Job.
type Kernel func(key random.Key, first, count int) []uint32

// Source makes a kernel for a task's name and arguments. It is always called on
// the job's own goroutine first, so tables that it builds once may pause the job.
type Source func(name string, args []uint32) Kernel

// Crew is a group of helpers, each with its own Server for the job's request.
type Crew interface {
	// Hire returns how many helpers can take orders now. Given the time that the
	// work in hand would take alone, it may start more for a later call to find.
	Hire(work time.Duration) int
	// Send passes an order to a helper, numbered from 0, without waiting. Done
	// never blocks and may be called from any goroutine, at most once. An order
	// that is never answered is harmless: the job does it itself.
	Send(helper int, order Order, done func(words []uint32))
}

// Server fills orders on one thread, keeping the last kernel of each name.
type Server struct {
	source  Source
	kernels map[string]readyKernel
}

type readyKernel struct {
	args []uint32
	run  Kernel
}

// NewServer returns a server for the tasks of a source.
func NewServer(source Source) *Server {
	return &Server{source, map[string]readyKernel{}}
}

// Fill does an order. It may call Fail, so outside a job it belongs inside Catch.
func (s *Server) Fill(order Order) []uint32 {
	return s.kernel(order.Task)(order.Task.Key, order.First, order.Count)
}

func (s *Server) kernel(task Task) Kernel {
	ready, ok := s.kernels[task.Name]
	if !ok || !slices.Equal(ready.args, task.Args) {
		ready = readyKernel{slices.Clone(task.Args), s.source(task.Name, task.Args)}
		s.kernels[task.Name] = ready
	}
	return ready.run
}

// Serve names the source of the job's tasks. With alone set, as for a request
// that holds a function of the user's, no helper takes part.
func (j *Job) Serve(source Source, alone bool) {
	j.local = NewServer(source)
	if alone {
		j.host.Crew = nil
	} else if j.host.Crew == nil && j.host.Workers > 1 {
		j.host.Crew = &goroutines{ctx: j.ctx, source: source, size: j.host.Workers - 1}
	}
}
