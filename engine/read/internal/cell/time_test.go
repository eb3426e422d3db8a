package cell

import (
	"testing"
	"time"
)

func TestMomentsAreReadAsPeopleWriteThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"2026-03-25T00:00:00Z": {
			"2026-03-25", "2026/3/25", "25.3.2026", "25.03.26", "25/3/2026", "3/25/26", "25-03-2026", "25 March 2026", "25-Mar-26",
			"March 25th, 2026", "Wednesday, the 25th of March 2026", "2026 Mar 25", "3/25/2026 12:00 AM",
		},
		"2026-03-25T14:30:00Z": {
			"2026-03-25T14:30", "2026-03-25 15:30:00+01:00", "2026-03-25 09:30:00 -0500", "2026-03-25T16:30:00+02",
			"2026-03-25 14:30:00 UTC",
			"Mar. 25, 2026 at 2:30 p.m.", "3/25/2026, 2:30:00\u202fPM", "Wed, 25 Mar 2026 09:30:00 EST", "Wed Mar 25 14:30:00 +0000 2026",
			"25/Mar/2026:07:30:00 -0700", "Wed Mar 25 2026 15:30:00 GMT+0100 (Central European Standard Time)", "2:30pm 25 March 2026",
		},
		"2026-03-25T12:00:00Z":    {"25 March 2026 12pm", "25 March 2026, 12 PM"},
		"2026-03-25T14:30:05.25Z": {"2026-03-25T14:30:05.250Z", "25.3.2026 14:30:05,25"},
		"2026-04-01T00:00:00Z":    {"April 2026", "2026-04", "1 Apr 2026"},
		"1999-08-08T00:00:00Z":    {"8/8/99", "8 Aug 99"},
		"1970-01-01T21:05:00Z":    {"21:05", "9:05 pm"},
	} {
		moment, err := time.Parse(time.RFC3339, want)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range texts {
			if got, ok := ParseMoment(text); !ok || got.IsAmbiguous() || got.Seconds() != float64(moment.UnixMilli())/1000 {
				t.Errorf("%q gives %+v, %v, not %s", text, got, ok, want)
			}
		}
	}
}

func TestWhatIsNoMomentIsRefused(t *testing.T) {
	for _, text := range []string{
		"", "12", "2026", "2026.5", "2026,5", "1,5", "1,234,567", "1.234.567", "-5", "soon", "March", "25 March",
		"2026-02-30", "13/13/2026",
		"2026-03-25 25:00", "2026-03-25 13:00 pm", "2026-03-25 10:00 11:00", "2026-03-25 10:00 XYZ", "2026-03-25 10:00 +99", "1/2/3",
	} {
		if got, ok := ParseMoment(text); ok {
			t.Errorf("%q gives %+v", text, got)
		}
	}
}
