package cell

import (
	"strings"
	"time"
	"unicode/utf8"
)

// Moment is a date, a time of day or both, as a person wrote it.
type Moment struct {
	// HasDate is false for a time of day alone.
	HasDate bool
	// DayFirst and MonthFirst are the seconds since 1970 under each reading of a date such as 3/2/2026.
	// They are equal for any other form. A reading that gives no date of the calendar is not valid.
	DayFirst, MonthFirst Reading
}

// Reading is one way to understand a Moment.
type Reading struct {
	Seconds float64
	IsValid bool
}

// IsAmbiguous tells whether the day cannot be told from the month.
func (m Moment) IsAmbiguous() bool {
	return m.DayFirst.IsValid && m.MonthFirst.IsValid && m.DayFirst != m.MonthFirst
}

// Seconds returns the seconds since 1970 of a moment that is not ambiguous.
func (m Moment) Seconds() float64 {
	if m.DayFirst.IsValid {
		return m.DayFirst.Seconds
	}
	return m.MonthFirst.Seconds
}

const longestMoment = 100

var (
	monthNames = strings.Fields("january february march april may june july august september october november december")
	dayNames   = strings.Fields("monday tuesday wednesday thursday friday saturday sunday")
	// zoneHours has the zones of RFC 2822 and of central Europe.
	zoneHours = map[string]int{
		"z": 0, "ut": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2,
		"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
	}
)

// ParseMoment reads a date in numbers or with an English month's name, with any time of day and zone. The default zone is UTC.
func ParseMoment(text string) (Moment, bool) {
	if len(text) > longestMoment {
		return Moment{}, false
	}
	text, _, _ = strings.Cut(text, " (") // JavaScript ends a date in the name of its zone
	p := momentParser{rest: text}
	for p.rest != "" {
		if !p.readPart() {
			return Moment{}, false
		}
	}
	return p.moment()
}

// momentParser collects the parts of a moment, in whatever order they come.
type momentParser struct {
	rest string
	// numbers holds those of the date, and digits how many digits each has.
	numbers, digits [3]int
	count           int
	namedMonth      int
	// separator is what follows the first number.
	separator byte

	hasClock, hasHalfDay bool
	hour, minute         int
	second               float64
	zoneSeconds          int
}

func (p *momentParser) skip(char byte) bool {
	if p.rest == "" || p.rest[0] != char {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *momentParser) takeDigits() (value, digits int) {
	for digits < len(p.rest) && digits < 18 && p.rest[digits]-'0' <= 9 {
		value = value*10 + int(p.rest[digits]-'0')
		digits++
	}
	p.rest = p.rest[digits:]
	return value, digits
}

func isLetter(char byte) bool { return (char|0x20)-'a' < 26 }

func (p *momentParser) readPart() bool {
	switch char := p.rest[0]; {
	case char-'0' <= 9:
		return p.readNumber()
	case isLetter(char):
		return p.readWord()
	case p.hasClock && (char == '+' || char == '-' && p.count > 0):
		return p.readOffset()
	case p.count == 1 && p.separator == 0:
		p.separator = char
	}
	separator, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return strings.ContainsRune(" ,./-\u00a0\u202f", separator)
}

func (p *momentParser) readNumber() bool {
	value, digits := p.takeDigits()
	if p.skip(':') && digits <= 2 { // a web server's log has a colon after the year too
		return p.readClock(value)
	}
	if next := strings.TrimLeft(p.rest, " "); digits <= 2 && !p.hasClock && startsWithHalfDay(next) {
		p.hasClock, p.hour = true, value
		return true
	}
	if p.count == len(p.numbers) || digits > 4 || digits == 3 {
		return false
	}
	p.numbers[p.count], p.digits[p.count] = value, digits
	p.count++
	return true
}

func startsWithHalfDay(text string) bool {
	return len(text) >= 2 && (text[0]|0x20 == 'a' || text[0]|0x20 == 'p') && (text[1]|0x20 == 'm' || text[1] == '.')
}

// readClock reads what follows an hour and its colon.
func (p *momentParser) readClock(hour int) bool {
	minute, digits := p.takeDigits()
	if p.hasClock || digits != 2 {
		return false
	}
	p.hasClock, p.hour, p.minute = true, hour, minute
	if p.skip(':') {
		second, digits := p.takeDigits()
		if digits != 2 {
			return false
		}
		p.second = float64(second)
		if p.skip('.') || p.skip(',') {
			fraction, decimals := p.takeDigits()
			p.second += Decimal(uint64(fraction), decimals)
		}
	}
	return hour < 24 && minute < 60 && p.second < 61
}

// readOffset reads a zone such as +01:00, -0500 or +2.
func (p *momentParser) readOffset() bool {
	sign := 1
	if p.rest[0] == '-' {
		sign = -1
	}
	p.rest = p.rest[1:]
	hours, digits := p.takeDigits()
	minutes := 0
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if p.skip(':') {
		minutes, _ = p.takeDigits()
	}
	p.zoneSeconds = sign * (hours*3600 + minutes*60)
	return digits > 0 && hours <= 14 && minutes < 60
}

func (p *momentParser) readWord() bool {
	if startsWithHalfDay(p.rest) {
		return p.readHalfDay()
	}
	end := 1
	for end < len(p.rest) && isLetter(p.rest[end]) {
		end++
	}
	word := strings.ToLower(p.rest[:end])
	p.rest = p.rest[end:]
	switch word {
	case "t", "at", "of", "the", "st", "nd", "rd", "th":
		return true
	}
	if hours, isZone := zoneHours[word]; isZone {
		p.zoneSeconds = hours * 3600
		return true
	}
	if month := numberOfName(word, monthNames); month > 0 && p.namedMonth == 0 {
		p.namedMonth = month
		return true
	}
	return numberOfName(word, dayNames) > 0
}

// readHalfDay reads am or pm, with or without points.
func (p *momentParser) readHalfDay() bool {
	if !p.hasClock || p.hasHalfDay || p.hour > 12 {
		return false
	}
	p.hasHalfDay = true
	p.hour %= 12
	if p.rest[0]|0x20 == 'p' {
		p.hour += 12
	}
	p.rest = p.rest[1:]
	p.skip('.')
	return p.skip('m') || p.skip('M')
}

// numberOfName returns the place, from 1, of the name that a word of three letters or more begins, or 0.
func numberOfName(word string, names []string) int {
	for i, name := range names {
		if len(word) >= 3 && strings.HasPrefix(name, word) {
			return i + 1
		}
	}
	return 0
}

// moment puts the parts together. A month without a day means its first.
func (p *momentParser) moment() (Moment, bool) {
	first, second, third := p.numbers[0], p.numbers[1], p.numbers[2]
	isYearFirst, hasName := p.digits[0] == 4, p.namedMonth > 0
	var only Reading
	switch {
	case p.count == 0 && !hasName:
		only = p.on(1970, 1, 1)
		return Moment{DayFirst: only, MonthFirst: only}, p.hasClock
	case hasName && p.count == 1 && isYearFirst:
		only = p.on(first, p.namedMonth, 1)
	case hasName && p.count == 2 && isYearFirst:
		only = p.on(first, p.namedMonth, second)
	case hasName && p.count == 2 && p.digits[1] > 1:
		only = p.on(p.year(1), p.namedMonth, first)
	case hasName:
	case p.count == 2 && isYearFirst && p.separator == '-':
		only = p.on(first, second, 1)
	case p.count == 3 && isYearFirst:
		only = p.on(first, second, third)
	case p.count < 3 || p.digits[2] == 1:
	case p.separator == '.':
		only = p.on(p.year(2), second, first)
	default:
		m := Moment{HasDate: true, DayFirst: p.on(p.year(2), second, first), MonthFirst: p.on(p.year(2), first, second)}
		return m, m.DayFirst.IsValid || m.MonthFirst.IsValid
	}
	return Moment{HasDate: true, DayFirst: only, MonthFirst: only}, only.IsValid
}

// year reads one of the numbers as a year. Two digits mean 1969 to 2068, as in POSIX.
func (p *momentParser) year(place int) int {
	if p.digits[place] == 4 {
		return p.numbers[place]
	}
	return 1969 + (p.numbers[place]+31)%100
}

// on returns the time of day on a date.
func (p *momentParser) on(year, month, day int) Reading {
	date := time.Date(year, time.Month(month), day, p.hour, p.minute, 0, 0, time.UTC)
	if month < 1 || month > 12 || day > 31 || date.Day() != day {
		return Reading{}
	}
	return Reading{Seconds: float64(date.Unix()-int64(p.zoneSeconds)) + p.second, IsValid: true}
}
