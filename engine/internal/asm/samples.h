// Loops over the plain samples of package cover, in a function whose first argument is words.
//
// Samples are short and differ in size, so a loop over each would end in a
// mispredicted branch. These go word by word instead, and a header reads or writes
// a result's place in the frame where a node would its entry in a table.

// WORDS runs up to DONE for each word, which is in R3. R2 is the address of the next
// header. No node is as large as closed.
#define WORDS \
	MOVD words_base+0(FP), R0; \
	MOVD words_len+8(FP), R1; \
	MOVD R0, R2; \
	EACH(2); \
	Get R0; LOAD32(0); Tee R3; I64Const $const_closed; I64GeU; BrIf $1

// IF_HEADER keeps the first of two values at a header, and the second at a node.
#define IF_HEADER Get R0; Get R2; I64Eq; Select

// ENTRY is the address of the node's entry in the table at R5, or R4 at a header.
#define ENTRY Get R4; Get R3; AT(R5, 2); IF_HEADER

// DONE leaves the number of words in R0.
#define DONE \
	Get R3; AT(R0, 2); ADD(4); Get R2; IF_HEADER; Set R2; \
	NEXT(2); \
	MOVD words_base+0(FP), R1; \
	Get R0; Get R1; I64Sub; SHR(2); Set R0
