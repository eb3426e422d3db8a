// Package heading knows what the words above a column suggest. A heading is only ever one sign among those of the cells below it.
package heading

import (
	"strings"
	"unicode"
)

// Role is what a column or an edge attribute is used for.
type Role int

// The roles from Probability on hold numbers.
const (
	Ignored Role = iota
	// Bookkeeping is ids, labels and drawing.
	Bookkeeping
	Direction
	Source
	Target
	Probability
	Rival
	Weight
	Threshold
	// Sign says which ties are negative.
	Sign
	// Roles is how many there are.
	Roles
)

var optionNames = [Roles]string{
	Source: "source", Target: "target", Probability: "probability", Rival: "rivalProbability", Weight: "weight", Threshold: "thresholdWeight",
}

// String returns the role's name in the option columns.
func (r Role) String() string { return optionNames[r] }

// Sure is the highest rank at which a name leaves no doubt of its role. Rank 0 is for what the options name.
const Sure = 2

// aliases lists the names of each role, as Plain returns them, the surest first.
var aliases = [Roles]Words{
	Bookkeeping: "id key index label name edgeid suid selected sharedname color",
	Direction:   "type directed undirected direction edgetype",
	Source: "source from src sourceid fromid sourcenode fromnode fromnodeid sourcenodeid srcid nodefrom sourcename startid startnode " +
		"origin sender citing",
	Target: "target to dst targetid toid targetnode tonode tonodeid targetnodeid dstid nodeto targetname endid endnode " +
		"destination dest tgt trg destinationid receiver recipient cited",
	Probability: "probability p prob proba p1 probability1",
	Rival:       "rivalprobability rivalp p2 probability2 prival",
	Weight:      "weight weights edgeweight w value count strength rating score freq frequency",
	Threshold:   "thresholdweight",
	Sign:        "sign signs edgesign polarity valence sentiment linksentiment",
}

// Plain reduces a name to its letters and digits in lower case.
func Plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[:min(len(name), 100)])
}

// UsualRole returns the role that a name suggests, and its rank from 1.
func UsualRole(name string) (Role, int) {
	name = Plain(name)
	for role, names := range aliases {
		if place := names.place(name); place >= 0 {
			return Role(role), place + 1
		}
	}
	return Ignored, 0
}

// NamesBothEnds tells whether some headings include a source and a target.
func NamesBothEnds(headings []string) bool {
	var found [Roles]bool
	for _, name := range headings[:min(len(headings), 200)] {
		role, _ := UsualRole(name)
		found[role] = true
	}
	return found[Source] && found[Target]
}

// IsRowNumber tells whether a heading is what pandas or R leave above the names of rows.
func IsRowNumber(name string) bool {
	return name == "" || name == "...1" || name == "X" || Plain(name) == "unnamed0"
}
