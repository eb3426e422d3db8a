// The loops of loops.go, line for line. The package's tests run on both.

#include "textflag.h"
#include "go_asm.h"
#include "../internal/asm/wasm.h"

#define LANE AND(const_laneMask)
#define NODE SHR(const_laneBits)
#define GAMMA 0x9e3779b97f4a7c15

// MIX is random.Mix, with z as scratch.
#define SCRAMBLE(z, n) Tee z; Get z; SHR(n); I64Xor
#define MIX(z) SCRAMBLE(z, 30); MUL(0xbf58476d1ce4e5b9); SCRAMBLE(z, 27); MUL(0x94d049bb133111eb); SCRAMBLE(z, 31)

// R6 lane, R7 world
TEXT ·plant(SB), NOSPLIT, $0-48
	MOVD entries_base+0(FP), R0
	MOVD entries_len+8(FP), R1
	MOVD counter+24(FP), R2
	MOVD worlds+32(FP), R3
	MOVD nodes+40(FP), R4
	MOVD $0, R6
	EACH(3)
		Get R6; AT(R3, 3); I32WrapI64; Get R2; ADD(GAMMA); Tee R2; MIX(R7); Tee R7; I64Store $0
		ADDRESS(R0)
		Get R7; SHR(32); Get R4; I64Mul; Get R7; AND(0xffffffff); Get R4; I64Mul; SHR(32); I64Add; SHR(32)
		SHL(const_laneBits); Get R6; I64Or; I64Store $0
		Get R6; ADD(1); Set R6
	NEXT(3)
	RET

// R7 kept, R8 world, R9 root, R10 z, R11 kind, R12 the first world
TEXT ·sift(SB), NOSPLIT, $0-72
	MOVD worlds_base+0(FP), R0
	MOVD worlds_len+8(FP), R1
	MOVD counter+24(FP), R2
	MOVD count+32(FP), R3
	MOVD nodes+40(FP), R4
	MOVD kinds+48(FP), R5
	MOVD roots+56(FP), R6
	MOVD $0, R7
	Get R0; Set R12
	EACH(3)
		Get R7; AT(R12, 3); I32WrapI64; Get R2; ADD(GAMMA); Tee R2; MIX(R8); Tee R8; I64Store $0
		Get R7; AT(R6, 2); I32WrapI64
		Get R8; SHR(32); Get R3; I64Mul; Get R8; AND(0xffffffff); Get R3; I64Mul; SHR(32); I64Add; SHR(32); Tee R9; I64Store32 $0
		Get R9; AT(R4, 3); LOAD32(record_kind); AT(R5, 5); Set R11
		Get R8; Get R9; MUL(GAMMA); I64Add; MIX(R10); AND(const_certain-1); Get R11; LOAD32(kind_extra); SHL(31); I64Or
		Get R11; LOAD32(kind_atMost); I64GeU; I64ExtendI32U; Get R7; I64Add; Set R7
	NEXT(3)
	MOVD R7, kept+64(FP)
	RET

// Both expansions have nodes in R2, kinds in R3, worlds in R4, shared in R5 and their
// next hit at R6. OPEN turns the entry in R8 into R10 z, R11 kind, R12 degree and R13 first.
#define OPEN \
	Get R8; Get R5; I64And; AT(R4, 3); LOAD64(0); Get R8; NODE; Tee R9; MUL(GAMMA); I64Add; MIX(R10); Set R10; \
	Get R9; AT(R2, 3); Tee R9; LOAD32(record_kind); AT(R3, 5); Tee R11; LOAD32(kind_degree); Set R12; \
	Get R9; LOAD32(record_first); SHL(32); Get R8; LANE; I64Or; Set R13

// REACHES is k.reaches(R14, hits), 32 bits wide.
#define REACHES(hits) ADDRESS(R11); I32Load $(kind_atMost+4*hits); Get R14; I32WrapI64; I32Const $-1; I32Xor; I32Add; I32Const $31; I32ShrU

// HIT writes first + z>>32*degree&^laneMask, and STEP moves z on.
#define HIT(offset) ADDRESS(R6); Get R10; SHR(32); Get R12; I64Mul; AND(~const_laneMask); Get R13; I64Add; I64Store $(offset)
#define STEP Get R10; MUL(const_multiplier); Set R10

TEXT ·expandCommon(SB), NOSPLIT, $0-88
	MOVD entries_base+0(FP), R0
	MOVD entries_len+8(FP), R1
	MOVD nodes+24(FP), R2
	MOVD kinds+32(FP), R3
	MOVD worlds+40(FP), R4
	MOVD shared+48(FP), R5
	MOVD out+56(FP), R6
	MOVD aside+64(FP), R7
	EACH(2)
		Get R0; LOAD32(0); Set R8
		OPEN
		Get R10; AND(const_certain-1); Tee R14; Get R11; LOAD32(kind_extra); SHL(31); I64Or
		Get R11; LOAD32(kind_atMost+12); I64LtU; If
			HIT(0); STEP; HIT(8); STEP; HIT(16)
			REACHES(0); REACHES(1); I32Add; REACHES(2); I32Add; I64ExtendI32U; AT(R6, 3); Set R6
		Else
			ADDRESS(R7); Get R0; LOAD32(0); I64Store32 $0
			Get R7; ADD(4); Set R7
		End
	NEXT(2)
	MOVD out+56(FP), R0
	MOVD aside+64(FP), R1
	Get R6; Get R0; I64Sub; SHR(3); Set R6
	Get R7; Get R1; I64Sub; SHR(2); Set R7
	MOVD R6, hits+72(FP)
	MOVD R7, rare+80(FP)
	RET

// R7 the end of out, R8 rounds and then the arc, R9 bits and then the last arc, R15 end, F16 atMost, F17 term
TEXT ·expandRare(SB), NOSPLIT, $0-104
	MOVD entries_base+0(FP), R0
	MOVD entries_len+8(FP), R1
	MOVD nodes+24(FP), R2
	MOVD kinds+32(FP), R3
	MOVD worlds+40(FP), R4
	MOVD shared+48(FP), R5
	MOVD out_base+56(FP), R6
	MOVD out_len+64(FP), R7
	Get R7; AT(R6, 3); Set R7
	EACH(2)
		Get R6; Get R7; I64GeU; BrIf $1
		Get R0; LOAD32(0); Set R8
		OPEN
		Get R11; LOAD32(kind_extra); SHR(const_roundsShift); ADD(1); Set R8
		MOVD R10, R9
		MOVD R6, R15
		Loop
			Get R9; AND(const_certain-1); Set R14
			REACHES(0); REACHES(1); I32Add; REACHES(2); I32Add; REACHES(3); I32Add; I64ExtendI32U; Set R14
			Get R14; I64Const $4; I64Eq; If
				Get R11; LOAD32(kind_atMost+12); F64ConvertI64S; Tee F16
				Get R11; LOAD32(kind_atMost+8); F64ConvertI64S; F64Sub; Set F17
				Loop
					Get F17; F64Const $0.5; F64Lt; BrIf $1
					Get F17; ADDRESS(R11); F32Load $(kind_rate); F64PromoteF32; F64Mul; Get R14; F64ConvertI64S; F64Div; Tee F17
					Get F16; F64Add; Set F16
					Get R9; AND(const_certain-1); F64ConvertI64S; Get F16; F64Lt; BrIf $1
					Get R14; ADD(1); Set R14
					Br $0
				End
			End
			Get R14; AT(R15, 3); Set R15
			Get R8; MUL(GAMMA); Get R10; I64Add; MIX(R9); Set R9
			Get R8; ADD(-1); Tee R8; I32WrapI64; BrIf $0
		End
		Loop
			HIT(0); STEP; HIT(8); STEP; HIT(16); STEP; HIT(24); STEP
			Get R6; ADD(32); Tee R6; Get R15; I64LtU; BrIf $0
		End
		MOVD R15, R6
		Get R11; LOAD32(kind_heavy); Tee R9; I32WrapI64; If
			MOVD cells+80(FP), R15
			Get R10; MIX(R10); Set R10
			Get R13; SHR(32); Get R12; I64Add; Tee R8; Get R9; I64Add; Set R9
			Loop
				ADDRESS(R6); Get R8; SHL(32); Get R13; LANE; I64Or; I64Store $0
				Get R10; SHR(33); Get R8; MUL(cell__size); Get R15; I64Add; LOAD32(cell_below); I64Sub; SHR(63); AT(R6, 3); Set R6
				STEP
				Get R8; ADD(1); Tee R8; Get R9; I64LtU; BrIf $0
			End
		End
	NEXT(2)
	MOVD entries_base+0(FP), R1
	MOVD out_base+56(FP), R7
	Get R0; Get R1; I64Sub; SHR(2); Set R0
	Get R6; Get R7; I64Sub; SHR(3); Set R6
	MOVD R0, done+88(FP)
	MOVD R6, hits+96(FP)
	RET

// R4 hit, R5 cell, R6 end
TEXT ·resolve(SB), NOSPLIT, $0-40
	MOVD hits_base+0(FP), R0
	MOVD hits_len+8(FP), R1
	MOVD ends+24(FP), R2
	MOVD cells+32(FP), R3
	EACH(3)
		Get R0; LOAD64(0); Set R4
		Get R3; I64Eqz; If
			Get R4; SHR(32); AT(R2, 2); Set R6
		Else
			Get R4; SHR(32); MUL(cell__size); Get R3; I64Add; Set R5
			Get R4; AND(const_coinMask); SHR(1); Get R5; LOAD32(cell_below); I64Sub; SHR(63)
			AT(R5, 2); ADD(cell_ends); Set R6
		End
		ADDRESS(R0); Get R6; LOAD32(0); SHL(const_laneBits); Get R4; LANE; I64Or; I64Store $0
	NEXT(3)
	RET

// R5 entry, R6 mask, R7 was, R8 bit, R9 fresh. A shift reads only the low six bits of its count, which are the lane.
TEXT ·visit(SB), NOSPLIT, $0-64
	MOVD entries_base+0(FP), R0
	MOVD entries_len+8(FP), R1
	MOVD masks+24(FP), R2
	MOVD queue+32(FP), R3
	MOVD stopped+40(FP), R4
	EACH(3)
		ADDRESS(R3); Get R0; LOAD64(0); Tee R5; I64Store32 $0
		Get R5; NODE; AT(R2, 3); Tee R6; LOAD64(0); Tee R7
		Get R4; I64Or; I64Const $-1; I64Xor; I64Const $1; Get R5; I64Shl; Tee R8; I64And; Set R9
		ADDRESS(R6); Get R9; Get R7; I64Or; I64Store $0
		I64Const $0; Get R9; I64Sub; SHR(63); AT(R3, 2); Set R3
		Get R7; I64Const $63; I64ShrS; Get R8; I64And; Get R4; I64Or; Set R4
	NEXT(3)
	MOVD queue+32(FP), R0
	Get R3; Get R0; I64Sub; SHR(2); Set R3
	MOVD R3, kept+48(FP)
	MOVD R4, stoppedNow+56(FP)
	RET

// R4 entry, R5 size
TEXT ·measure(SB), NOSPLIT, $0-40
	MOVD queue_base+0(FP), R0
	MOVD queue_len+8(FP), R1
	MOVD masks+24(FP), R2
	MOVD sizes+32(FP), R3
	EACH(2)
		Get R0; LOAD32(0); Tee R4; LANE; AT(R3, 3); Set R5
		ADDRESS(R5); Get R5; LOAD64(0); ADD(1); I64Store $0
		Get R4; NODE; AT(R2, 3); I32WrapI64; I64Const $0; I64Store $0
	NEXT(2)
	RET

// R4 size
TEXT ·lay(SB), NOSPLIT, $0-48
	MOVD sizes_base+0(FP), R0
	MOVD sizes_len+8(FP), R1
	MOVD out+24(FP), R2
	MOVD place+32(FP), R3
	EACH(3)
		Get R3; AT(R2, 2); I32WrapI64; Get R0; LOAD64(0); Tee R4; I64Store32 $0
		ADDRESS(R0); Get R3; ADD(1); Tee R3; I64Store $0
		Get R3; Get R4; I64Add; Set R3
	NEXT(3)
	MOVD R3, end+40(FP)
	RET

// R4 entry, R5 place, R6 its value
TEXT ·deal(SB), NOSPLIT, $0-40
	MOVD queue_base+0(FP), R0
	MOVD queue_len+8(FP), R1
	MOVD places+24(FP), R2
	MOVD out+32(FP), R3
	EACH(2)
		Get R0; LOAD32(0); Tee R4; LANE; AT(R2, 3); Tee R5; LOAD64(0); Tee R6
		AT(R3, 2); I32WrapI64; Get R4; NODE; I64Store32 $0
		ADDRESS(R5); Get R6; ADD(1); I64Store $0
	NEXT(2)
	RET
