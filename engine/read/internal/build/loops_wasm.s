// The loop of loops.go. The package's tests run on both.

#include "textflag.h"
#include "../../../internal/asm/wasm.h"

// LOOK_UP stores the node for the value at an offset from R0, and moves the pointer on. R7 is the value, then the node.
#define LOOK_UP(offset, pointer) \
	Get R0; LOAD32(offset); Tee R7; Get R3; I64LtU; If; \
		Get R7; AT(R2, 2); LOAD32(0); Set R7; \
	Else; \
		I64Const $0; Set R7; \
	End; \
	ADDRESS(pointer); Get R7; ADD(-1); Tee R7; I64Store32 $0; \
	Get R7; SHR(63); Get R6; I64Add; Set R6; \
	Get pointer; ADD(4); Set pointer

// R6 the unknowns so far
TEXT ·lookUpPairs(SB), NOSPLIT, $0-104
	MOVD values_base+0(FP), R0
	MOVD values_len+8(FP), R1
	MOVD table_base+24(FP), R2
	MOVD table_len+32(FP), R3
	MOVD from_base+48(FP), R4
	MOVD to_base+72(FP), R5
	MOVD $0, R6
	Get R1; SHR(1); Set R1
	EACH(3)
		LOOK_UP(0, R4)
		LOOK_UP(4, R5)
	NEXT(3)
	MOVD R6, unknowns+96(FP)
	RET
