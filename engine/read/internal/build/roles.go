package build

import (
	"strings"

	"crosscurrent/engine/read/internal/cell"
	"crosscurrent/engine/read/internal/heading"
	"crosscurrent/engine/read/internal/settings"
	"crosscurrent/engine/read/internal/wording"
)

// Role is what a column or an edge attribute is used for.
type Role = heading.Role

// The roles, as package heading explains them.
const (
	Ignored     = heading.Ignored
	Bookkeeping = heading.Bookkeeping
	Direction   = heading.Direction
	Source      = heading.Source
	Target      = heading.Target
	Probability = heading.Probability
	Rival       = heading.Rival
	Weight      = heading.Weight
	Roles       = heading.Roles
	Sure        = heading.Sure
)

// RoleOf is heading.UsualRole under the option columns. Number is a table column's number, or "".
func (b *Builder) RoleOf(name, number string) (Role, int) {
	asked := AskedRoles(b.Options.Columns)
	for r, column := range asked {
		if column != "" && (string(column) == number || strings.EqualFold(string(column), name)) {
			return Role(r), 0
		}
	}
	r, rank := heading.UsualRole(name)
	if asked[r] != "" {
		return Bookkeeping, 0
	} else if r == heading.Threshold && !b.Options.Weighs() {
		return Ignored, 0
	}
	return r, rank
}

// DirectionOf reads the value of an edge's type, directed or undirected attribute.
func DirectionOf(name, text string) (directed, ok bool) {
	switch {
	case strings.EqualFold(text, "directed"):
		return true, true
	case strings.EqualFold(text, "undirected"), strings.EqualFold(text, "mutual"):
		return false, true
	}
	truth, ok := cell.Truth(text)
	truth, ok = truth || text == "1", ok || text == "1" || text == "0"
	if strings.EqualFold(name, "undirected") {
		return !truth, ok
	}
	return truth, ok && strings.EqualFold(name, "directed")
}

// translatedDirection reads what Gephi writes for an edge's type in other languages.
func translatedDirection(text string) (directed, ok bool) {
	word := wording.Plain(text)
	if wording.IsOneOf(word, "orienté orientée dirigé dirigée dirigida dirigido gerichtet direcionado direcionada orientato diretto "+
		"gericht ориентированное 有向") {
		return true, true
	}
	return false, wording.IsOneOf(word, "nonorienté nonorientée nondirigé nondirigée nodirigida nodirigido ungerichtet "+
		"nãodirecionado nãodirecionada nãodirigido nonorientato nondiretto ongericht неориентированное 无向 無向")
}

// AskedRoles returns the column that the options give each role.
func AskedRoles(c settings.Columns) [Roles]settings.Column {
	return [Roles]settings.Column{Source: c.Source, Target: c.Target, Probability: c.Probability, Rival: c.RivalProbability, Weight: c.Weight}
}
