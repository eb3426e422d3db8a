// The loops of loops.go. The package's tests run on both.

#include "textflag.h"
#include "go_asm.h"
#include "../../../engine/internal/asm/wasm.h"
#include "../../../engine/internal/asm/samples.h"

#define FLOAT(pointer, offset) ADDRESS(pointer); F64Load $(offset)

// NEXT_SAMPLE moves a pointer on by 8 bytes at a header.
#define NEXT_SAMPLE(pointer) Get R0; Get R2; I64Eq; I64ExtendI32U; AT(pointer, 3); Set pointer

// R7 the sample's key, R8 its value so far, R9 a mask that is 0 at a header
TEXT ·digest(SB), NOSPLIT, $0-104
	MOVD number_base+24(FP), R5
	MOVD codes_base+48(FP), R6
	MOVD keys_base+72(FP), R7
	WORDS
		NEXT_SAMPLE(R7)
		Get R0; Get R2; I64Eq; I64ExtendI32U; ADD(-1); Set R9
		ADDRESS(R7); Get R3; Get R9; I64And; AT(R5, 2); LOAD32(0); AT(R6, 3); LOAD64(0); Get R8; I64Add; Get R9; I64And; Tee R8; I64Store $0
	DONE
	MOVD keys_base+72(FP), R1
	Get R7; Get R1; I64Sub; SHR(3); Set R7
	MOVD R7, samples+96(FP)
	RET

// R8 the next miss, R9 this sample as a miss, R10 its key, R11 its row
TEXT ·lookUp(SB), NOSPLIT, $0-160
	MOVD keys_base+24(FP), R0
	MOVD keys_len+32(FP), R1
	MOVD words_base+0(FP), R2
	MOVD slots_base+48(FP), R3
	MOVD slots_len+56(FP), R4
	MOVD rowKeys_base+72(FP), R5
	MOVD rows_base+96(FP), R6
	MOVD misses_base+120(FP), R8
	MOVD $0, R9
	EACH(3)
		ADDRESS(R6); Get R0; LOAD64(0); Tee R10; Get R4; ADD(-1); I64And; AT(R3, 2); LOAD32(0); Tee R11; I64Store32 $0
		ADDRESS(R8); Get R9; I64Store $0
		Get R11; AT(R5, 3); LOAD64(0); Get R10; I64Ne; I64ExtendI32U; AT(R8, 3); Set R8
		Get R9; AT(R2, 2); LOAD32(0); ADD((1<<32)+1); Get R9; I64Add; Set R9
		Get R6; ADD(4); Set R6
	NEXT(3)
	MOVD misses_base+120(FP), R1
	Get R8; Get R1; I64Sub; SHR(3); Set R8
	Get R9; AND(0xffffffff); Set R9
	MOVD R9, end+144(FP)
	MOVD R8, missed+152(FP)
	RET

// R6 is 8 bytes short of the sample's amount, R7 the node's sum
TEXT ·scatter(SB), NOSPLIT, $0-88
	MOVD amounts_base+24(FP), R6
	MOVD sums_base+48(FP), R5
	MOVD $0, end+72(FP)
	MOVD $end+72(FP), R4
	Get R6; ADD(-8); Tee R6; Set R8
	WORDS
		NEXT_SAMPLE(R6)
		Get R4; Get R3; AT(R5, 3); IF_HEADER; Tee R7; I32WrapI64; FLOAT(R7, 0); FLOAT(R6, 0); F64Add; F64Store $0
	DONE
	Get R6; Get R8; I64Sub; SHR(3); Set R6
	MOVD R0, end+72(FP)
	MOVD R6, samples+80(FP)
	RET

// TERMS runs up to NEXT_TERM with R6 at each term from R2 to R5, of which there is at least one.
#define TERMS MOVD R2, R6; Loop
#define NEXT_TERM Get R6; ADD(term__size); Tee R6; Get R5; I64LtU; BrIf $0; End
#define SLOPE ADDRESS(R6); F32Load $(term_slope); F64PromoteF32
#define MEMBER(list) Get R6; LOAD32(term_member); AT(list, 3); Set R7

// F16 what is left of the cap, F17 the price, F18 the sum paid
TEXT ·reprice(SB), NOSPLIT, $0-104
	MOVD rows_base+0(FP), R0
	MOVD rows_len+8(FP), R1
	MOVD terms_base+24(FP), R2
	MOVD shares_base+48(FP), R3
	MOVD bids_base+72(FP), R4
	Get R1; MUL(pricedRow__size); Get R0; I64Add; Set R1
	F64Const $0.0; Set F18
	Get R0; Get R1; I64LtU; If; Loop
		Get R0; LOAD64(pricedRow_size); AT(R2, 3); Set R5
		FLOAT(R0, pricedRow_cap); Set F16
		TERMS
			MEMBER(R3); Get F16; SLOPE; FLOAT(R7, 0); F64Mul; F64Sub; Set F16
		NEXT_TERM
		FLOAT(R0, pricedRow_price); Get F16; FLOAT(R0, pricedRow_rate); F64Mul; F64Add; Set F17
		// The price is clamped as an integer, whose order is the same and whose select has no branch.
		Get F17; I64ReinterpretF64; Tee R8; I64Const $0; Get R8; I64Const $0; I64GtS; Select; Tee R8
		Get R0; LOAD64(pricedRow_weight); Tee R9; Get R8; Get R9; I64LtS; Select; F64ReinterpretI64; Set F17
		ADDRESS(R0); Get F17; F64Store $(pricedRow_price)
		TERMS
			MEMBER(R4); ADDRESS(R7); FLOAT(R7, 0); SLOPE; Get F17; F64Mul; F64Add; F64Store $0
		NEXT_TERM
		Get F18; Get F17; FLOAT(R0, pricedRow_cap); F64Mul; F64Add; Set F18
		MOVD R5, R2
		Get R0; ADD(pricedRow__size); Tee R0; Get R1; I64LtU; BrIf $0
	End; End
	Get F18; I64ReinterpretF64; Set R0
	MOVD R0, paid+96(FP)
	RET

// ROWS runs up to NEXT(2) with each of the rows in R2.
#define ROWS \
	MOVD rows_base+0(FP), R0; \
	MOVD rows_len+8(FP), R1; \
	EACH(2); \
	Get R0; LOAD32(0); Set R2

// R7 the row's count, R8 its new value
TEXT ·hold(SB), NOSPLIT, $0-96
	MOVD counts_base+24(FP), R3
	MOVD changed_base+48(FP), R4
	MOVD steps+72(FP), R5
	MOVD changesAt+80(FP), R6
	ROWS
		Get R2; AT(R3, 2); Tee R7; I32WrapI64; Get R7; LOAD32(0); Get R5; I64Add; Tee R8; I64Store32 $0
		ADDRESS(R4); Get R2; I64Store32 $0
		Get R8; Get R6; I64Eq; I64ExtendI32U; AT(R4, 2); Set R4
	NEXT(2)
	MOVD changed_base+48(FP), R0
	Get R4; Get R0; I64Sub; SHR(2); Set R4
	MOVD R4, listed+88(FP)
	RET

TEXT ·total(SB), NOSPLIT, $0-56
	MOVD weights_base+24(FP), R3
	F64Const $0.0; Set F16
	ROWS
		Get F16; Get R2; AT(R3, 3); I32WrapI64; F64Load $0; F64Add; Set F16
	NEXT(2)
	Get F16; I64ReinterpretF64; Set R0
	MOVD R0, sum+48(FP)
	RET

// MEMBERS runs up to NEXT_MEMBER with each member of row R2 in R7, given starts in R3 and members in R4. It counts their bytes in R8.
#define MEMBERS \
	Get R2; AT(R3, 2); Tee R5; LOAD32(4); AT(R4, 2); Set R6; \
	Get R5; LOAD32(0); AT(R4, 2); Set R5; \
	Get R8; Get R6; I64Add; Get R5; I64Sub; Set R8; \
	Loop; \
	Get R5; LOAD32(0); Set R7
#define NEXT_MEMBER Get R5; ADD(4); Tee R5; Get R6; I64LtU; BrIf $0; End

// F16 the sign, F17 the row's amount
TEXT ·credit(SB), NOSPLIT, $0-136
	MOVD starts_base+24(FP), R3
	MOVD members_base+48(FP), R4
	MOVD weights_base+72(FP), R9
	MOVD gains_base+96(FP), R10
	MOVD sign+120(FP), R8
	Get R8; F64ReinterpretI64; Set F16
	MOVD $0, R8
	ROWS
		Get F16; Get R2; AT(R9, 3); I32WrapI64; F64Load $0; F64Mul; Set F17
		MEMBERS
			Get R7; AT(R10, 3); Tee R7; I32WrapI64; FLOAT(R7, 0); Get F17; F64Add; F64Store $0
		NEXT_MEMBER
	NEXT(2)
	Get R8; SHR(2); Set R8
	MOVD R8, count+128(FP)
	RET

// R11 the member's next place
TEXT ·transpose(SB), NOSPLIT, $0-128
	MOVD starts_base+24(FP), R3
	MOVD members_base+48(FP), R4
	MOVD next_base+72(FP), R9
	MOVD out_base+96(FP), R10
	MOVD $0, R8
	ROWS
		MEMBERS
			Get R7; AT(R9, 2); Tee R7; LOAD32(0); Tee R11; AT(R10, 2); I32WrapI64; Get R2; I64Store32 $0
			ADDRESS(R7); Get R11; ADD(1); I64Store32 $0
		NEXT_MEMBER
	NEXT(2)
	Get R8; SHR(2); Set R8
	MOVD R8, count+120(FP)
	RET

TEXT ·gather(SB), NOSPLIT, $0-72
	MOVD amounts_base+24(FP), R3
	MOVD out_base+48(FP), R4
	ROWS
		ADDRESS(R4); Get R2; AT(R3, 3); LOAD64(0); I64Store $0
		Get R4; ADD(8); Set R4
	NEXT(2)
	RET

// R2 the node's number
TEXT ·contendersIn(SB), NOSPLIT, $0-80
	MOVD set_base+0(FP), R0
	MOVD set_len+8(FP), R1
	MOVD number_base+24(FP), R3
	MOVD out_base+48(FP), R4
	EACH(2)
		ADDRESS(R4); Get R0; LOAD32(0); AT(R3, 2); LOAD32(0); Tee R2; I64Store32 $0
		Get R2; I64Const $0; I64Ne; I64ExtendI32U; AT(R4, 2); Set R4
	NEXT(2)
	MOVD out_base+48(FP), R0
	Get R4; Get R0; I64Sub; SHR(2); Set R4
	MOVD R4, count+72(FP)
	RET
