// The loops of loops.go. The package's tests run on both.

#include "textflag.h"
#include "../internal/asm/wasm.h"

// EDGES takes the lists of edges, which are the first arguments. R2 goes through the targets, and R3 through the marks, if any.
#define EDGES \
	MOVD sources_base+0(FP), R0; \
	MOVD sources_len+8(FP), R1; \
	MOVD targets_base+24(FP), R2; \
	MOVD wanted_base+48(FP), R3; \
	MOVD wanted_len+56(FP), R4

// IS_ARC moves on to the edge at R0, with its source in R7 and its target in R8, and tells whether it is an arc.
#define IS_ARC \
	Get R0; LOAD32(0); Set R7; \
	Get R2; LOAD32(0); Set R8; \
	Get R2; ADD(4); Set R2; \
	Get R4; I32WrapI64; If; \
		Get R8; Get R7; ADDRESS(R3); I32Load8U $0; Select; Set R8; \
		Get R3; ADD(1); Set R3; \
	End; \
	Get R7; Get R8; I64Ne

// R9 the size's address, R10 the arcs so far
TEXT ·countGroups(SB), NOSPLIT, $0-112
	EDGES
	MOVD sizes_base+72(FP), R5
	MOVD sourceBits+96(FP), R6
	MOVD $0, R10
	EACH(2)
		IS_ARC; If
			Get R7; Get R6; I64ShrU; AT(R5, 2); Set R9
			ADDRESS(R9); Get R9; LOAD32(0); ADD(1); I64Store32 $0
			Get R10; ADD(1); Set R10
		End
	NEXT(2)
	MOVD R10, arcs+104(FP)
	RET

// R9 the end's address, then the end. R15 the mask of a source's low bits.
TEXT ·deal(SB), NOSPLIT, $0-168
	EDGES
	MOVD ends_base+72(FP), R5
	MOVD sourceBits+96(FP), R6
	MOVD targetBits+104(FP), R10
	MOVD keys_base+112(FP), R11
	MOVD origins_base+136(FP), R12
	MOVD origins_len+144(FP), R13
	MOVD origin+160(FP), R14
	I64Const $1; Get R6; I64Shl; ADD(-1); Set R15
	EACH(2)
		IS_ARC; If
			Get R7; Get R6; I64ShrU; AT(R5, 2); Tee R9; I32WrapI64; Get R9; LOAD32(0); Tee R9; ADD(1); I64Store32 $0
			Get R9; AT(R11, 2); I32WrapI64; Get R7; Get R15; I64And; Get R10; I64Shl; Get R8; I64Or; I64Store32 $0
			Get R13; I32WrapI64; If
				Get R9; AT(R12, 2); I32WrapI64; Get R14; I64Store32 $0
			End
		End
		Get R14; ADD(2); Set R14
	NEXT(2)
	RET

// DIGIT turns a key into the address of its digit's entry in the list at R2. R3 is the mask, and R4 the shift.
#define DIGIT Get R4; I64ShrU; Get R3; I64And; AT(R2, 2)

// R5 the count's address
TEXT ·countDigits(SB), NOSPLIT, $0-56
	MOVD keys_base+0(FP), R0
	MOVD keys_len+8(FP), R1
	MOVD counts_base+24(FP), R2
	MOVD counts_len+32(FP), R3
	MOVD shift+48(FP), R4
	Get R3; ADD(-1); Set R3
	EACH(2)
		Get R0; LOAD32(0); DIGIT; Set R5
		ADDRESS(R5); Get R5; LOAD32(0); ADD(1); I64Store32 $0
	NEXT(2)
	RET

// R5 the place's address, R6 the place, R7 the key, R8 the origin's address
TEXT ·moveByDigit(SB), NOSPLIT, $0-128
	MOVD keys_base+0(FP), R0
	MOVD keys_len+8(FP), R1
	MOVD origins_base+24(FP), R8
	MOVD origins_len+32(FP), R9
	MOVD intoKeys_base+48(FP), R10
	MOVD intoOrigins_base+72(FP), R11
	MOVD places_base+96(FP), R2
	MOVD places_len+104(FP), R3
	MOVD shift+120(FP), R4
	Get R3; ADD(-1); Set R3
	EACH(2)
		Get R0; LOAD32(0); Tee R7; DIGIT; Tee R5; LOAD32(0); Tee R6
		AT(R10, 2); I32WrapI64; Get R7; I64Store32 $0
		ADDRESS(R5); Get R6; ADD(1); I64Store32 $0
		Get R9; I32WrapI64; If
			Get R6; AT(R11, 2); I32WrapI64; Get R8; LOAD32(0); I64Store32 $0
			Get R8; ADD(4); Set R8
		End
	NEXT(2)
	RET

// R6 the mask of a target, R7 the key, R8 the degree's address, R9 the distinct keys so far
TEXT ·unpackKeys(SB), NOSPLIT, $0-96
	MOVD keys_base+0(FP), R0
	MOVD keys_len+8(FP), R1
	MOVD targets_base+24(FP), R2
	MOVD degrees_base+48(FP), R3
	MOVD targetBits+72(FP), R4
	MOVD previous+80(FP), R5
	MOVD $0, R9
	I64Const $1; Get R4; I64Shl; ADD(-1); Set R6
	EACH(2)
		ADDRESS(R2); Get R0; LOAD32(0); Tee R7; Get R6; I64And; I64Store32 $0
		Get R2; ADD(4); Set R2
		Get R7; Get R4; I64ShrU; AT(R3, 2); Set R8
		ADDRESS(R8); Get R8; LOAD32(0); ADD(1); I64Store32 $0
		Get R7; Get R5; I64Ne; I64ExtendI32U; Get R9; I64Add; Set R9
		Get R7; Set R5
	NEXT(2)
	MOVD R9, distinct+88(FP)
	RET
