package cell

import (
	"strings"
	"time"
)

// The ways to write a date that leave no doubt of its day, and what may follow one.
var (
	dayLayouts   = []string{"2006-1-2", "2006/1/2", "2.1.2006"}
	clockLayouts = []string{"15:04:05", "15:04:05Z07:00", "15:04", "15:04Z07:00", "15:04:05Z0700", "15:04:05Z07", "15:04:05 Z0700", "15:04:05 UTC"}
)

// Seconds reads a date, with or without a time of day and a zone, as seconds since 1970.
func Seconds(text string) (float64, bool) {
	if !IsTime(text) {
		return 0, false
	}
	end := strings.IndexAny(text+" ", " T")
	day, ok := parseTime(text[:end], dayLayouts)
	if !ok || end == len(text) {
		return float64(day.Unix()), ok
	}
	clock, ok := parseTime(text[end+1:], clockLayouts)
	return float64(day.Unix()) + clock.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)).Seconds(), ok
}

func parseTime(text string, layouts []string) (time.Time, bool) {
	for _, layout := range layouts {
		if moment, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return moment, true
		}
	}
	return time.Time{}, false
}
