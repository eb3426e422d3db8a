// Package random derives all chance from a seed by counting, so that any sample
// can be drawn by any worker, in any order, with the same outcome.
//
// The generator is SplitMix64 (Steele, Lea and Flood, 2014): a counter that
// advances by Gamma, passed through Mix.
package random

// DefaultSeed is the randomSeed of a request that gives none.
const DefaultSeed = 1

// Gamma is the step of the counter.
const Gamma = 0x9e3779b97f4a7c15

// Mix scrambles a counter value into 64 random bits.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Key names an endless sequence of random values. Each value can serve as a Key in turn.
type Key uint64

// NewKey returns the sequence that a seed gives for one purpose. Different purposes are independent.
func NewKey(seed int64, purpose string) Key {
	key := Mix(uint64(seed) + Gamma)
	for i := range len(purpose) {
		key = Mix(key + Gamma*uint64(purpose[i]))
	}
	return Key(key)
}

// At returns value number i of the sequence.
func (k Key) At(i int) Key { return Key(Mix(uint64(k) + Gamma*uint64(i+1))) }

// Float reads the key as a number in [0, 1).
func (k Key) Float() float64 { return float64(int64(k>>11)) / (1 << 53) }

// Below reads the key as a whole number in [0, n), for n below 2³².
func (k Key) Below(n int) int {
	return int((uint64(k>>32)*uint64(n) + uint64(uint32(k))*uint64(n)>>32) >> 32)
}

// Stream reads a sequence in order.
type Stream struct {
	key  Key
	next int
}

// Stream starts reading the sequence.
func (k Key) Stream() *Stream { return &Stream{key: k} }

// Next returns the next value.
func (s *Stream) Next() Key {
	s.next++
	return s.key.At(s.next - 1)
}

// Float returns the next value as a number in [0, 1).
func (s *Stream) Float() float64 { return s.Next().Float() }

// Below returns the next value as a whole number in [0, n).
func (s *Stream) Below(n int) int { return s.Next().Below(n) }

// Shuffle puts items in a uniformly random order.
func Shuffle[T any](key Key, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := key.At(i).Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
