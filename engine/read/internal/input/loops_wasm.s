// The loop of loops.go. A byte is 0 or above 127 if it, or it less 1, has its high bit. A borrow comes only from a byte that is 0.

#include "textflag.h"
#include "../../../internal/asm/wasm.h"

TEXT ·isPlain(SB), NOSPLIT, $0-17
	MOVD text_base+0(FP), R0
	MOVD text_len+8(FP), R1
	MOVD $0, R2
	Get R1; SHR(3); Set R1
	EACH(3)
		Get R0; LOAD64(0); Tee R3; ADD(-0x0101010101010101); Get R3; I64Or; Get R2; I64Or; Set R2
	NEXT(3)
	Get R2; AND(0x8080808080808080); I64Eqz; I64ExtendI32U; Set R2
	MOVB R2, ret+16(FP)
	RET
