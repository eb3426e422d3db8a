// Package fault is the one kind of error that Crosscurrent reports: a code for
// programs, and a message that names the cause and the remedy for people.
package fault

import (
	"errors"
	"fmt"
	"math"
)

// Code classifies a failure. The values are those of the JavaScript API.
type Code string

// The causes of failure.
const (
	InvalidOption Code = "invalid-option"
	UnknownNode   Code = "unknown-node"
	Parse         Code = "parse"
	Limit         Code = "limit"
	Closed        Code = "closed"
	Internal      Code = "internal"
)

// Error is a failure with a code.
type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

// New returns an *Error with a formatted message.
func New(code Code, format string, args ...any) error {
	return &Error{code, fmt.Sprintf(format, args...)}
}

// Invalid returns an InvalidOption error.
func Invalid(format string, args ...any) error { return New(InvalidOption, format, args...) }

// CodeOf returns the code of err, or Internal if it has none.
func CodeOf(err error) Code {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Code
	}
	return Internal
}

// Size writes a number of bytes for a message.
func Size(bytes float64) string {
	if bytes >= 1000<<20 {
		return fmt.Sprintf("%.1f GB", bytes/(1<<30))
	}
	if bytes < 1<<20/10 {
		return fmt.Sprintf("%.0f kB", math.Ceil(bytes/(1<<10)))
	}
	return fmt.Sprintf("%.1f MB", bytes/(1<<20))
}
