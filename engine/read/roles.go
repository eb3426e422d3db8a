package read

import (
	"strings"
	"unicode"
)

// role is what a column or an edge attribute is used for.
type role int

const (
	ignored     role = iota
	bookkeeping      // ids, labels and drawing: not worth a warning
	direction
	source
	target
	probability
	rival
	weight
	threshold
	roles
)

var roleNames = [roles]string{source: "source", target: "target", probability: "probability", rival: "rivalProbability", weight: "weight", threshold: "thresholdWeight"}

// Ranks: 0 is named by the options, and up to sure a name leaves no doubt.
const sure = 2

// aliases lists the names of each role, as plain returns them, the surest first.
var aliases = [roles]string{
	bookkeeping: "id key index label name edgeid suid selected sharedname color",
	direction:   "type directed undirected direction edgetype",
	source:      "source from src sourceid fromid sourcenode fromnode fromnodeid sourcenodeid srcid nodefrom sourcename startid startnode origin sender citing",
	target:      "target to dst targetid toid targetnode tonode tonodeid targetnodeid dstid nodeto targetname endid endnode destination dest tgt trg destinationid receiver recipient cited",
	probability: "probability p prob proba p1 probability1",
	rival:       "rivalprobability rivalp p2 probability2 prival",
	weight:      "weight weights edgeweight w value count strength rating score freq frequency",
	threshold:   "thresholdweight",
}

// plain reduces a name to its letters and digits in lower case.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[:min(len(name), 100)])
}

// position returns the place of a word among words that are separated by spaces, or −1.
func position(word, words string) int {
	for place := 0; words != ""; place++ {
		var next string
		if next, words, _ = strings.Cut(words, " "); next == word {
			return place
		}
	}
	return -1
}

func isOneOf(word, words string) bool { return position(word, words) >= 0 }

// usualRole returns the role that a name suggests, and its rank from 1.
func usualRole(name string) (role, int) {
	name = plain(name)
	for r, names := range aliases {
		if rank := position(name, names); rank >= 0 {
			return role(r), rank + 1
		}
	}
	return ignored, 0
}

// roleOf is usualRole under the option columns. Number is a table column's number, or "".
func (l *loader) roleOf(name, number string) (role, int) {
	asked := l.options.Columns.byRole()
	for r, column := range asked {
		if column != "" && (string(column) == number || strings.EqualFold(string(column), name)) {
			return role(r), 0
		}
	}
	r, rank := usualRole(name)
	if asked[r] != "" {
		return bookkeeping, 0
	} else if r == threshold && !l.options.weighs() {
		return ignored, 0
	}
	return r, rank
}

func truthOf(text string) (truth, ok bool) {
	truth = strings.EqualFold(text, "true")
	return truth, truth || strings.EqualFold(text, "false")
}

// directionOf reads the value of an edge's type, directed or undirected attribute.
func directionOf(name, text string) (directed, ok bool) {
	switch {
	case strings.EqualFold(text, "directed"):
		return true, true
	case strings.EqualFold(text, "undirected"), strings.EqualFold(text, "mutual"):
		return false, true
	}
	truth, ok := truthOf(text)
	truth, ok = truth || text == "1", ok || text == "1" || text == "0"
	if strings.EqualFold(name, "undirected") {
		return !truth, ok
	}
	return truth, ok && strings.EqualFold(name, "directed")
}

// translatedDirection reads what Gephi writes for an edge's type in other languages.
func translatedDirection(text string) (directed, ok bool) {
	word := plain(text)
	if isOneOf(word, "orienté orientée dirigé dirigée dirigida dirigido gerichtet direcionado direcionada orientato diretto gericht ориентированное 有向") {
		return true, true
	}
	return false, isOneOf(word, "nonorienté nonorientée nondirigé nondirigée nodirigida nodirigido ungerichtet nãodirecionado nãodirecionada "+
		"nãodirigido nonorientato nondiretto ongericht неориентированное 无向 無向")
}
