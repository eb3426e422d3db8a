// The loop of loops.go. The package's tests run on both.
//
// R0 the next byte, R1 the end, R2 and R3 the delimiters, R4 further, R5 ends, R6 decimals, R7 steps,
// R8 value, R9 word, R10 digits in the word, R11 not zero if the line is bad, R12 where the digits began,
// R13 the end of the last good line, R14 decimals left in the line, R15 count.

#include "textflag.h"
#include "go_asm.h"
#include "../../../internal/asm/wasm.h"

#define BYTE(pointer) ADDRESS(pointer); I64Load8U $0
#define IS(c) I64Const $(c); I64Eq
#define BAD_IF I64ExtendI32U; Get R11; I64Or; Set R11
#define SKIP_IF I64ExtendI32U; Get R0; I64Add; Set R0
#define AT_DELIMITER BYTE(R0); Tee R9; Get R2; I64Eq; Get R9; Get R3; I64Eq; I32Or
#define LENGTH Get R0; Get R12; I64Sub

// DIGITS appends a run of digits to R8. A byte less '0' is above 9 if it, or it plus 0x76, has its high bit.
// The digits are shifted to the top of the word, in two halves since a shift by 64 does nothing. Three products
// then join them in twos, fours and eights.
#define DIGITS \
	Get R0; Set R12; \
	Loop; \
		Get R0; LOAD64(0); I64Const $0x3030303030303030; I64Xor; Tee R9; \
		ADD(0x7676767676767676); Get R9; I64Or; AND(0x8080808080808080); I64Ctz; SHR(3); Set R10; \
		Get R8; Get R10; AT(R7, 4); LOAD64(step_limit); I64GeU; BAD_IF; \
		Get R9; I64Const $32; Get R10; SHL(2); I64Sub; Tee R9; I64Shl; Get R9; I64Shl; \
		MUL(2561); SHR(8); AND(0x00ff00ff00ff00ff); MUL(6553601); SHR(16); AND(0x0000ffff0000ffff); MUL(42949672960001); SHR(32); \
		Get R8; Get R10; AT(R7, 4); LOAD64(step_power); I64Mul; I64Add; Set R8; \
		Get R0; Get R10; I64Add; Set R0; \
		Get R10; IS(8); BrIf $0; \
	End

// ID stores a whole number of one to nine digits, with no zero before others.
#define ID(offset) \
	MOVD $0, R8; DIGITS; \
	LENGTH; ADD(-1); Tee R9; I64Const $9; I64GeU; BYTE(R12); IS(0x30); Get R9; I64Const $0; I64Ne; I32And; I32Or; BAD_IF; \
	ADDRESS(R5); Get R8; I64Store32 $(offset)

// DELIMITER steps over one, or else leaves the block at some depth.
#define DELIMITER(depth) AT_DELIMITER; I32Eqz; BrIf $(depth); Get R0; ADD(1); Set R0

TEXT ·scanNumbers(SB), NOSPLIT, $0-80
	MOVD text_base+0(FP), R0
	MOVD text_len+8(FP), R1
	MOVD delimiter+16(FP), R2
	MOVD other+24(FP), R3
	MOVD further+32(FP), R4
	MOVD ends+40(FP), R5
	MOVD decimals+48(FP), R6
	MOVD steps+56(FP), R7
	MOVD $0, R11
	MOVD $0, R15
	Get R0; Tee R13; Get R1; I64Add; Set R1
	Block; Loop
		ID(0); DELIMITER(1); ID(4)
		Get R4; Tee R14; I32WrapI64
		If; Loop
			DELIMITER(3)
			MOVD $0, R8
			DIGITS
			LENGTH; I64Eqz; BAD_IF
			Get R0; Set R12
			BYTE(R0); IS(0x2e)
			If
				Get R0; ADD(1); Set R0
				DIGITS
			End
			ADDRESS(R6); Get R8; I64Store $decimal_digits
			ADDRESS(R6); LENGTH; I64Store $decimal_places
			Get R6; ADD(decimal__size); Set R6
			Get R14; ADD(-1); Tee R14; I32WrapI64; BrIf $0
		End; End
		AT_DELIMITER; SKIP_IF
		BYTE(R0); Tee R9; IS(0x0a); Get R9; IS(0x0d); I32Or; Get R11; I64Eqz; I32And; I32Eqz; BrIf $1
		Get R0; LOAD32(0); AND(0xffff); IS(0x0a0d); SKIP_IF
		Get R0; ADD(1); Tee R0; Set R13
		Get R5; ADD(8); Set R5
		Get R15; ADD(1); Set R15
		Get R0; Get R1; I64LtU; BrIf $0
	End; End
	MOVD R15, count+64(FP)
	MOVD text_base+0(FP), R0
	Get R13; Get R0; I64Sub; Set R13
	MOVD R13, used+72(FP)
	RET
