package read

import (
	"slices"
	"strings"
	"unicode"
)

// What the words of a heading suggest. A heading is only ever one sign among those of the cells below it.
const (
	keyWords    = "id ids index node nodeid vertex name label key names nom nombre naam nome respondent ego student pupil you"
	personWords = keyWords + " user person actor member participant employee child character"
	// choiceWords head the people whom a respondent names.
	choiceWords = "friend friends choice choices nominee nominees nomination nominations alter alters contact contacts neighbor neighbors neighbour " +
		"neighbours pick picks peer peers knows follows likes partner partners connections targets advisor advisors ami amis amigo amigos freund freunde who whom"
	// againstWords mark a question whose answers should not be mixed with those to others.
	againstWords = "dislike dislikes least avoid not never enemy enemies rival bully bullies"
	traitWords   = "label name group class community cluster age gender sex threshold benefit cost worth degree score size type category color colour " +
		"role department dept office faction club grade x y lat lon lng latitude longitude value weight attribute status party title"
	timeWords = "time timestamp date datetime year day month hour horodateur zeitstempel temporal"
	tieWords  = "tie ties edge link linked connected connection friend friends friendship knows adjacent relation present"
	ordinals  = "first second third fourth fifth best other st nd rd th one two three four five a b c d e"
)

// wayWords pairs what heads a source with what heads a target.
var wayWords = [][2]string{
	{"from source src origin orig send sender sending giver ego nominator follower start",
		"to target dst dest destination tgt receive receiver receiving recipient alter nominee followee followed end"},
	{"von quelle de desde origen origem van", "nach an ziel vers cible para hacia destino naar"},
}

// wordsOf cuts a heading into words in lower case, as "toPersonId2" into to, person, id and 2.
func wordsOf(heading string) (words []string) {
	var word []rune
	var last rune
	for _, r := range heading[:min(len(heading), 200)] + " " {
		letter := unicode.IsLetter(r) || unicode.IsDigit(r)
		if len(word) > 0 && (!letter || unicode.IsDigit(r) != unicode.IsDigit(last) || unicode.IsUpper(r) && unicode.IsLower(last)) {
			words, word = append(words, string(word)), word[:0]
		}
		if last = r; letter {
			word = append(word, unicode.ToLower(r))
		}
	}
	return words
}

func hasWord(heading, among string) bool {
	return slices.ContainsFunc(wordsOf(heading), func(word string) bool { return isOneOf(word, among) })
}

// stemOf returns a heading without its numbering, so that "Friend 1" and "Second friend" agree.
func stemOf(heading string) string {
	return strings.Join(slices.DeleteFunc(wordsOf(heading), func(word string) bool { return word[0] <= '9' || isOneOf(word, ordinals) }), " ")
}

// siblings lists the columns whose headings are one column's but for their numbering, that one included.
func siblings(headings []string, column int) (columns []int) {
	if column >= len(headings) {
		return nil
	}
	for i, stem := 0, stemOf(headings[column]); stem != "" && i < min(len(headings), maxWeighed); i++ {
		if stemOf(headings[i]) == stem {
			columns = append(columns, i)
		}
	}
	return columns
}

// pairedEnds lists the pairs of headings that differ only in a word of direction, such as from_user and
// to_user, or that are NodeXL's. Pairs that name times or traits come out, and a pair of ids goes first.
func pairedEnds(headings []string) (pairs [][2]int) {
	headings = headings[:min(len(headings), maxWeighed)]
	words := make([][]string, len(headings))
	for i, heading := range headings {
		words[i] = wordsOf(heading)
	}
	for from, one := range words {
		for to, other := range words {
			if len(one) != len(other) || len(one) > 4 || hasWord(headings[from], timeWords) {
				continue
			}
			differing := 0
			for i := range one {
				if one[i] == other[i] && (one[i] == "name" || one[i] == "label" || !isOneOf(one[i], traitWords)) {
					continue
				}
				opposite := slices.ContainsFunc(wayWords, func(way [2]string) bool { return isOneOf(one[i], way[0]) && isOneOf(other[i], way[1]) })
				if differing += 2; opposite || one[0] == "vertex" && one[i] == "1" && other[i] == "2" {
					differing--
				}
			}
			if differing == 1 && hasWord(headings[from], "id") {
				pairs = slices.Insert(pairs, 0, [2]int{from, to})
			} else if differing == 1 {
				pairs = append(pairs, [2]int{from, to})
			}
		}
	}
	return pairs
}

// namesPeople tells whether cells head two ends or a series of choices, by words that isHeader does not know.
func namesPeople(cells []string) bool {
	for column, cell := range cells[:min(len(cells), maxWeighed)] {
		if hasWord(cell, choiceWords) && len(siblings(cells, column)) > 1 && len(cells) > 2 {
			return true
		}
	}
	return pairedEnds(cells) != nil
}

// headsPeople tells whether a row is such headings, and not one of the rows around it.
func headsPeople(cells []string, others []row) bool {
	if ends := cells[:min(len(cells), 2)]; pairedEnds(ends) != nil {
		cells = ends
	}
	return !hasNumber(cells) && namesPeople(cells) && standsApart(cells, others)
}

// standsApart tells whether no cell of a row comes up in others, even with another number.
func standsApart(cells []string, others []row) bool {
	stem := func(cell string) string { return strings.ToLower(strings.TrimRight(cell, "0123456789")) }
	own := map[string]bool{}
	for _, cell := range cells[:min(len(cells), maxWeighed)] {
		own[stem(cell)] = stem(cell) != ""
	}
	return !slices.ContainsFunc(others, func(r row) bool {
		return !slices.Equal(r.cells[:min(len(r.cells), len(cells))], cells) && slices.ContainsFunc(r.cells, func(cell string) bool { return own[stem(cell)] })
	})
}

// seemsHeadings tells whether a row heads a survey, or another table whose headings are not the usual ones.
func seemsHeadings(cells []string, body []row) bool {
	if len(cells) < 2 || len(body) == 0 || looksNumeric(cells[0]) || !standsApart(cells, body) {
		return false
	}
	known, filled, lists := 0, 0, false
	for column, cell := range cells[:min(len(cells), maxWeighed)] {
		if isTime(cell) || looksNumeric(cell) && share(body, column, looksNumeric) > 0.5 {
			return false
		}
		if share(body, column, isTime) > 0.8 || len(cells) > 2 && len(siblings(cells, column)) > 1 {
			known += 2
		} else if hasWord(cell, personWords+" "+choiceWords+" "+traitWords+" "+timeWords) && (column > 0 || len(wordsOf(cell)) < 4) || strings.HasSuffix(cell, "?") {
			known++
		}
	}
	if known >= min(len(cells), 2) || namesPeople(cells) || isOneOf(plain(cells[0]), keyWords) && len(body) > 1 {
		return true
	}
	// In any language: the rows below name each other, and this one names nobody.
	first, met := newProfile(body, 0, ""), 0
	for column := 1; column < min(len(cells), maxWeighed); column++ {
		names := newProfile(body, column, "").among(first)
		met, filled, lists = met+names.known, filled+names.count, lists || names.separators != "" && names.known > 0
	}
	return (len(cells) > 2 || lists) && first.unique() && met >= 3 && 10*met >= 7*filled
}
