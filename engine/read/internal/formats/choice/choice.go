// Package choice picks one network of a file that holds several, by the option sheet.
package choice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscurrent/engine/read/internal/account"
	"crosscurrent/engine/read/internal/build"
	"crosscurrent/engine/read/internal/container"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// network is the kind of part that a choice leaves out.
const network account.Kind = "network"

// Names returns a name for each network by which the option can ask for it: its title, or else its number from 1.
func Names(titles []string) []string {
	if len(titles) > container.MaxMembers {
		input.Exceed("the file holds more than %d networks, the limit. Keep those that you need.", container.MaxMembers)
	}
	names := make([]string, len(titles))
	for i, title := range titles {
		name := strings.Clone(title)
		if name == "" || len(name) > 60 {
			name = strconv.Itoa(i + 1)
		}
		for slices.Contains(names[:i], name) {
			name = fmt.Sprintf("%s (%d)", name, i+1)
		}
		names[i] = name
	}
	return names
}

// Pick returns the place of the network to read, and accounts for the others. Without the option it refuses more than one.
func Pick(b *build.Builder, names []string) int {
	if b.Options.Sheet == "" {
		if len(names) > 1 {
			input.Refuse("there is more than one network or relation in this file: %s. "+
				"To choose one, load with sheet: %q or another of them.", wording.Listed(names), names[0])
		}
		return 0
	}
	picked := settings.PickName("sheet", b.Options.Sheet, names)
	b.ReadFrom(fmt.Sprintf("the part %q", names[picked]))
	for i, name := range names {
		if i != picked {
			b.LeaveOut(network, name, "")
		}
	}
	return picked
}

// Sequence is Pick for a reader that meets the networks one after another.
// It lists them, which takes a pass over the file, only if the option is given or a second one comes up.
type Sequence struct {
	builder     *build.Builder
	list        func(*build.Builder) []string
	met, picked int
}

// NewSequence takes the format's function that names the networks.
func NewSequence(b *build.Builder, list func(*build.Builder) []string) *Sequence {
	s := &Sequence{builder: b, list: list}
	if b.Options.Sheet != "" {
		s.picked = Pick(b, list(b))
	}
	return s
}

// WantsNext tells whether the next network is the one to read.
func (s *Sequence) WantsNext() bool {
	s.met++
	if s.met == 2 && s.builder.Options.Sheet == "" {
		Pick(s.builder, s.list(s.builder))
	}
	return s.met-1 == s.picked
}
