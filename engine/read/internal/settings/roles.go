package settings

import (
	"strings"

	"crosscurrent/engine/read/internal/heading"
)

// ByRole returns the column that is asked for in each role.
func (c Columns) ByRole() [heading.Roles]Column {
	return [heading.Roles]Column{
		heading.Source: c.Source, heading.Target: c.Target,
		heading.Probability: c.Probability, heading.Rival: c.RivalProbability, heading.Weight: c.Weight,
	}
}

// RoleOf is heading.UsualRole under the option columns. Number is a table column's number, or "".
func (o Options) RoleOf(name, number string) (heading.Role, int) {
	asked := o.Columns.ByRole()
	for role, column := range asked {
		if column != "" && (string(column) == number || strings.EqualFold(string(column), name)) {
			return heading.Role(role), 0
		}
	}
	role, rank := heading.UsualRole(name)
	switch {
	case asked[role] != "":
		return heading.Bookkeeping, 0
	case role == heading.Threshold && !o.Weighs():
		return heading.Ignored, 0
	}
	return role, rank
}
