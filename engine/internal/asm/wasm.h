// Postfix shorthand for WebAssembly loops. Go compiles every loop to a jump through
// one table per function, after which the browser's compiler moves all live values
// about. A real loop runs about twice as fast, and only assembly can say it.
//
// All values are 64 bits wide. Pointers are narrowed just before use.

#define ADD(n) I64Const $(n); I64Add
#define AND(n) I64Const $(n); I64And
#define MUL(n) I64Const $(n); I64Mul
#define SHL(n) I64Const $(n); I64Shl
#define SHR(n) I64Const $(n); I64ShrU

// AT turns an index into the address of that element, of 2^shift bytes, of a list.
#define AT(list, shift) I32WrapI64; I32Const $(shift); I32Shl; ADDRESS(list); I32Add; I64ExtendI32U
#define ADDRESS(pointer) Get pointer; I32WrapI64
#define LOAD32(offset) I32WrapI64; I64Load32U $(offset)
#define LOAD64(offset) I32WrapI64; I64Load $(offset)

// EACH runs up to NEXT with R0 at each element of a list. R0 and R1 begin as its start and length.
#define EACH(shift) Get R1; AT(R0, shift); Set R1; Get R0; Get R1; I64LtU; If; Loop
#define NEXT(shift) Get R0; ADD(1<<shift); Tee R0; Get R1; I64LtU; BrIf $0; End; End
