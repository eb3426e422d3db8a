// The loop of loops.go. The package's tests run on both.
//
// R0 the next byte, R1 the text, R2 open, R3 classes, R4 t, R5 the next attribute, R6 a byte,
// R7 the start of a name or the next byte of the open one, R8 classes met or attributes counted, R9 an end.

#include "textflag.h"
#include "go_asm.h"
#include "../../../internal/asm/wasm.h"

#define BYTE(offset) ADDRESS(R0); I64Load8U $(offset)
#define IS(c) I64Const $(c); I64Eq
#define IS_NOT(c) I64Const $(c); I64Ne
#define STEP(n) Get R0; ADD(n); Set R0
#define CLASS Get R3; I64Add; I32WrapI64; I64Load8U $0
#define NEXT_BYTE Get R0; ADD(1); Tee R0; I32WrapI64; I64Load8U $0; Tee R6

// MARK stores the offset of the next byte in a field.
#define MARK(pointer, field) ADDRESS(pointer); Get R0; Get R1; I64Sub; I64Store32 $(field)
#define FINISH(kind, length) STEP(length); MARK(R4, plainTag_end); ADDRESS(R4); I64Const $(kind); I64Store32 $plainTag_kind

// UNTIL moves on from the byte before R0 + 1 to the first of a class, which it leaves in R6.
#define UNTIL(class) Loop; NEXT_BYTE; CLASS; AND(class); I64Eqz; BrIf $0; End

// NAME reads the name after R0 into a span, and tells whether it is empty.
#define NAME(pointer, field) \
	Loop; \
		Get R0; ADD(1); Set R7; \
		UNTIL(const_endsPlainName); \
		Get R6; IS(0x3a); BrIf $0; \
	End; \
	ADDRESS(pointer); Get R7; Get R1; I64Sub; I64Store32 $(field+span_from); \
	MARK(pointer, field+span_to); \
	Get R0; Get R7; I64Eq

TEXT ·scanPlainTag(SB), NOSPLIT, $0-64
	MOVD text_base+0(FP), R1
	MOVD from+16(FP), R0
	MOVD last+24(FP), R9
	MOVD open+32(FP), R2
	MOVD classes+40(FP), R3
	MOVD t+48(FP), R4
	MOVD attributes+56(FP), R5
	MOVD $0, R8
	MOVD $0x20, R6
	Get R0; Get R1; I64Add; ADD(-1); Set R0
	Loop
		Get R6; CLASS; Get R8; I64Or; Set R8
		NEXT_BYTE; IS_NOT(0x3c); BrIf $0
	End
	MARK(R4, plainTag_start)
	ADDRESS(R4); Get R8; I64Store32 $plainTag_textClasses
	ADDRESS(R4); I64Const $const_notPlain; I64Store32 $plainTag_kind
	MOVD $0, R8
	Block
		Get R0; Get R1; Get R9; I64Add; I64Eq; BrIf $0
		BYTE(1); IS(0x2f)
		If
			Get R2; LOAD32(span_from); Get R1; I64Add; Set R7
			Get R2; LOAD32(span_to); Get R1; I64Add; Set R9
			STEP(1)
			Loop
				NEXT_BYTE; ADDRESS(R7); I64Load8U $0; I64Ne; BrIf $2
				Get R7; ADD(1); Tee R7; Get R9; I64LtU; BrIf $0
			End
			BYTE(1); IS_NOT(0x3e); BrIf $1
			FINISH(const_plainEnd, 2)
			Br $1
		End
		NAME(R4, plainTag_name); BrIf $0
		Loop
			STEP(-1)
			Loop; NEXT_BYTE; IS(0x20); BrIf $0; End
			Get R6; IS(0x3e)
			If
				FINISH(const_plainStart, 1)
				Br $2
			End
			Get R6; IS(0x2f)
			If
				BYTE(1); IS_NOT(0x3e); BrIf $2
				FINISH(const_plainEmpty, 2)
				Br $2
			End
			Get R8; IS(const_maxPlainAttributes); BrIf $1
			STEP(-1)
			NAME(R5, attribute_name); BrIf $1
			Get R6; IS_NOT(0x3d); BrIf $1
			BYTE(1); IS_NOT(0x22); BrIf $1
			STEP(2)
			MARK(R5, attribute_value+span_from)
			STEP(-1)
			UNTIL(const_endsPlainValue)
			Get R6; IS_NOT(0x22); BrIf $1
			MARK(R5, attribute_value+span_to)
			STEP(1)
			Get R5; ADD(attribute__size); Set R5
			Get R8; ADD(1); Set R8
			Br $0
		End
	End
	ADDRESS(R4); Get R8; I64Store32 $plainTag_count
	RET
