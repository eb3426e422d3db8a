package core

import (
	"strconv"
	"strings"
)

// Composite is a Problem that is made of others, whose tasks it serves too.
type Composite interface {
	// Part returns the problem whose Terms have a number. They count from 1.
	Part(number int) Problem
}

const partMark = "#"

// Task returns the name under which a problem's task reaches it, if it is a part of another.
func (t *Terms) Task(name string) string {
	if t.Part == 0 {
		return name
	}
	return strconv.Itoa(t.Part) + partMark + name
}

// Route is the reverse of Task. It returns the problem that a task is for, and the name that it has there.
func Route(p Problem, task string) (part Problem, name string) {
	prefix, name, isForPart := strings.Cut(task, partMark)
	if !isForPart {
		return p, task
	}
	return p.(Composite).Part(Must(strconv.Atoi(prefix))), name
}
