package heading

import (
	"slices"
	"strings"
	"unicode"
)

// Words is a list of words in lower case, with a space between them.
type Words string

// What a word in a heading suggests.
const (
	// Key heads the column that names each row.
	Key    Words = "id ids index node nodeid vertex name label key names nom nombre naam nome respondent ego student pupil you"
	Person Words = Key + " user person actor member participant employee child character"
	// End is what people call the ends of an edge, beyond the roles' names. Any of them could also be a node.
	End Words = "u v i j head tail start end node vertex nodeid id user userid person friend name actor ego alter parent child " +
		"follower followee followed following author coauthor character gene protein influencer influenced item"
	// Choice heads the people whom a respondent names.
	Choice Words = "friend friends choice choices nominee nominees nomination nominations alter alters contact contacts " +
		"neighbor neighbors neighbour neighbours pick picks peer peers knows follows likes partner partners connections targets " +
		"advisor advisors ami amis amigo amigos freund freunde who whom"
	// Against marks a question whose answers should not be mixed with those to others.
	Against Words = "dislike dislikes least avoid not never enemy enemies rival bully bullies"
	Trait   Words = "label name group class community cluster age gender sex threshold benefit cost worth degree score size type " +
		"category color colour role department dept office faction club grade x y lat lon lng latitude longitude value weight " +
		"attribute status party title"
	Time Words = "time timestamp date datetime year day month hour horodateur zeitstempel temporal"
	// Tie heads the column that says which pairs are edges.
	Tie  Words = "tie ties edge link linked connected connection friend friends friendship knows adjacent relation present"
	From Words = "from source src origin orig send sender sending giver ego nominator follower start"
	To   Words = "to target dst dest destination tgt receive receiver receiving recipient alter nominee followee followed end"

	foreignFrom Words = "von quelle de desde origen origem van"
	foreignTo   Words = "nach an ziel vers cible para hacia destino naar"
	ordinal     Words = "first second third fourth fifth best other st nd rd th one two three four five a b c d e"
)

// MaxCompared is how many of a table's columns are compared with each other.
const MaxCompared = 100

// place returns the place of a word in the list, or −1.
func (w Words) place(word string) int {
	for place, rest := 0, string(w); rest != ""; place++ {
		var next string
		next, rest, _ = strings.Cut(rest, " ")
		if next == word {
			return place
		}
	}
	return -1
}

// Has tells whether a word is in the list.
func (w Words) Has(word string) bool { return w.place(word) >= 0 }

// Uses tells whether a heading has a word from any of some lists.
func Uses(heading string, lists ...Words) bool {
	return slices.ContainsFunc(Split(heading), func(word string) bool {
		return slices.ContainsFunc(lists, func(list Words) bool { return list.Has(word) })
	})
}

// Split cuts a heading into words in lower case, as "toPersonId2" into to, person, id and 2.
func Split(heading string) (words []string) {
	var word []rune
	var last rune
	for _, r := range heading[:min(len(heading), 200)] + " " {
		isLetter := unicode.IsLetter(r) || unicode.IsDigit(r)
		startsWord := unicode.IsDigit(r) != unicode.IsDigit(last) || unicode.IsUpper(r) && unicode.IsLower(last)
		if len(word) > 0 && (!isLetter || startsWord) {
			words, word = append(words, string(word)), word[:0]
		}
		if isLetter {
			word = append(word, unicode.ToLower(r))
		}
		last = r
	}
	return words
}

// Stem returns a heading without its numbering, so that "Friend 1" and "Second friend" agree.
func Stem(heading string) string {
	isNumbering := func(word string) bool { return word[0] <= '9' || ordinal.Has(word) }
	return strings.Join(slices.DeleteFunc(Split(heading), isNumbering), " ")
}

// Families lists, for each of the first columns, the columns whose headings are its own but for their numbering.
// A column is among its own family, unless its heading is nothing but numbering.
func Families(headings []string) [][]int {
	stems := make([]string, min(len(headings), MaxCompared))
	members := map[string][]int{}
	for column := range stems {
		stems[column] = Stem(headings[column])
		members[stems[column]] = append(members[stems[column]], column)
	}
	delete(members, "")
	families := make([][]int, len(stems))
	for column, stem := range stems {
		families[column] = members[stem]
	}
	return families
}

// PairedEnds lists the pairs of headings that differ only in a word of direction, such as from_user and
// to_user, or that are NodeXL's. Pairs that name times or traits are left out, and a pair of ids goes first.
func PairedEnds(headings []string) (pairs [][2]int) {
	words := make([][]string, min(len(headings), MaxCompared))
	for column := range words {
		words[column] = Split(headings[column])
	}
	for from, one := range words {
		if !Uses(headings[from], From, foreignFrom, "vertex") || Uses(headings[from], Time) {
			continue
		}
		for to, other := range words {
			if !areOpposite(one, other) {
				continue
			}
			if slices.Contains(one, "id") {
				pairs = slices.Insert(pairs, 0, [2]int{from, to})
			} else {
				pairs = append(pairs, [2]int{from, to})
			}
		}
	}
	return pairs
}

// areOpposite tells whether two short headings agree in all words but one, which leads from the first to the second.
func areOpposite(from, to []string) bool {
	if len(from) != len(to) || len(from) > 4 {
		return false
	}
	opposites := 0
	for i, word := range from {
		switch {
		case word == to[i] && (word == "name" || word == "label" || !Trait.Has(word)):
		case From.Has(word) && To.Has(to[i]), foreignFrom.Has(word) && foreignTo.Has(to[i]), from[0] == "vertex" && word == "1" && to[i] == "2":
			opposites++
		default:
			return false
		}
	}
	return opposites == 1
}
