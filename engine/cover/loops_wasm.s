// The loops of loops.go. The package's tests run on both.

#include "textflag.h"
#include "go_asm.h"
#include "../internal/asm/wasm.h"
#include "../internal/asm/samples.h"

// R6 the count
TEXT ·count(SB), NOSPLIT, $0-64
	MOVD appearances_base+24(FP), R5
	MOVD $0, samples+56(FP)
	MOVD $samples+56(FP), R4
	WORDS
		ENTRY; Tee R6; I32WrapI64; Get R6; LOAD32(0); ADD(1); I64Store32 $0
	DONE
	MOVD R0, end+48(FP)
	RET

// R6 the next match, R7 the offset of this word, R8 that of its sample, R9 the list
TEXT ·match(SB), NOSPLIT, $0-88
	MOVD lists_base+24(FP), R5
	MOVD matches_base+48(FP), R6
	MOVD $0, R7
	MOVD $0, found+80(FP)
	MOVD $found+80(FP), R4
	WORDS
		ADDRESS(R6); Get R7; Get R8; IF_HEADER; Tee R8; I64Store32 $0
		ADDRESS(R6); ENTRY; LOAD32(0); Tee R9; I64Store32 $4
		Get R7; ADD(1); Set R7
		I64Const $0; Get R9; I64Sub; SHR(63); AT(R6, 3); Set R6
	DONE
	MOVD matches_base+48(FP), R1
	Get R6; Get R1; I64Sub; SHR(3); Set R6
	MOVD R0, end+72(FP)
	MOVD R6, found+80(FP)
	RET

// R5 the list's end, R6 its value
TEXT ·file(SB), NOSPLIT, $0-80
	MOVD matches_base+0(FP), R0
	MOVD matches_len+8(FP), R1
	MOVD ends_base+24(FP), R2
	MOVD places_base+48(FP), R3
	MOVD base+72(FP), R4
	EACH(3)
		Get R0; LOAD32(4); AT(R2, 2); Tee R5; LOAD32(0); Tee R6
		AT(R3, 3); I32WrapI64; Get R0; LOAD32(0); Get R4; I64Add; I64Store $0
		ADDRESS(R5); Get R6; ADD(1); I64Store32 $0
	NEXT(3)
	RET

// R7 the best rank so far, R8 a count, R9 the node's rank. A header counts the sample before it.
TEXT ·rank(SB), NOSPLIT, $0-80
	MOVD ranks_base+24(FP), R5
	MOVD counts_base+48(FP), R6
	MOVD $0, R7
	MOVD $0, end+72(FP)
	MOVD $end+72(FP), R4
	WORDS
		Get R7; I64Const $0; IF_HEADER; AT(R6, 2); Set R8
		ADDRESS(R8); Get R8; LOAD32(0); ADD(1); I64Store32 $0
		I64Const $0; ENTRY; LOAD32(0); Tee R9; Get R7; Get R9; Get R7; I64GtU; Select; IF_HEADER; Set R7
	DONE
	Get R7; AT(R6, 2); Set R8
	ADDRESS(R8); Get R8; LOAD32(0); ADD(1); I64Store32 $0
	MOVD R0, end+72(FP)
	RET

// R3 the node's count
TEXT ·raise(SB), NOSPLIT, $0-56
	MOVD nodes_base+0(FP), R0
	MOVD nodes_len+8(FP), R1
	MOVD counts_base+24(FP), R2
	MOVD by+48(FP), R4
	EACH(2)
		Get R0; LOAD32(0); AT(R2, 2); Set R3
		ADDRESS(R3); Get R3; LOAD32(0); Get R4; I64Add; I64Store32 $0
	NEXT(2)
	RET

TEXT ·skip(SB), NOSPLIT, $0-40
	MOVD counts_base+0(FP), R0
	MOVD counts_len+8(FP), R1
	MOVD floor+24(FP), R2
	EACH(2)
		Get R0; LOAD32(0); Get R2; I64GtS; BrIf $1
	NEXT(2)
	MOVD counts_base+0(FP), R1
	Get R0; Get R1; I64Sub; SHR(2); Set R0
	MOVD R0, ret+32(FP)
	RET

// BEFORE is entry.before without a branch, for the entry at an address and another's two fields.
#define BEFORE(at, gain, node) \
	Get at; LOAD32(entry_node); node; I64LtU; I64ExtendI32U; Get at; LOAD64(entry_gain); I64Add; gain; I64GtS

// R1 the last entry, R2 the hole, R5 a child, R6 its sibling
TEXT ·sink(SB), NOSPLIT, $0-48
	MOVD h_base+0(FP), R0
	MOVD h_len+8(FP), R1
	MOVD i+24(FP), R2
	MOVD gain+32(FP), R3
	MOVD node+40(FP), R4
	Get R1; ADD(-1); AT(R0, 4); Set R1
	Get R2; AT(R0, 4); Set R2
	Block; Loop
		Get R2; SHL(1); Get R0; I64Sub; ADD(entry__size); Tee R5; Get R1; I64GtU; BrIf $1
		Get R5; Get R1; I64LtU; I64ExtendI32U; AT(R5, 4); Set R6
		BEFORE(R6, Get R5; LOAD64(entry_gain), Get R5; LOAD32(entry_node)); I64ExtendI32U; AT(R5, 4); Set R5
		BEFORE(R5, Get R3, Get R4); I32Eqz; BrIf $1
		ADDRESS(R2); Get R5; LOAD64(entry_gain); I64Store $(entry_gain)
		ADDRESS(R2); Get R5; LOAD32(entry_node); I64Store32 $(entry_node)
		MOVD R5, R2
		Br $0
	End; End
	ADDRESS(R2); Get R3; I64Store $(entry_gain)
	ADDRESS(R2); Get R4; I64Store32 $(entry_node)
	RET
