package cascade

import "crosscurrent/engine/random"

// The assembly reads this through go_asm.h, where linters do not look.
const _ = multiplier

// loops.go says what these do.

//go:noescape
func expandCommon(entries []uint32, nodes *record, kinds *kind, worlds *uint64, shared uint64, out *uint64, aside *uint32) (hits, rare uint64)

//go:noescape
func plant(entries []uint64, counter uint64, worlds *uint64, nodes uint64)

//go:noescape
func expandRare(entries []uint32, nodes *record, kinds *kind, worlds *uint64, shared uint64, out []uint64, cells *cell) (done, hits uint64)

//go:noescape
func resolve(hits []uint64, ends *uint32, cells *cell)

//go:noescape
func visit(entries []uint64, masks *uint64, queue *uint32, stopped uint64) (kept, stoppedNow uint64)

//go:noescape
func measure(queue []uint32, masks, sizes *uint64)

//go:noescape
func lay(sizes []uint64, out *uint32, place uint64) (end uint64)

//go:noescape
func deal(queue []uint32, places *uint64, out *uint32)

//go:noescape
func sift(worlds []random.Key, counter, count uint64, nodes *record, kinds *kind, roots *uint32) (kept uint64)
