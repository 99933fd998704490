package wasmtune

// Opcodes, and the type of a block without results.
const (
	unreachable  = 0x00
	block        = 0x02
	loop         = 0x03
	ifThen       = 0x04
	end          = 0x0b
	br           = 0x0c
	brIf         = 0x0d
	brTable      = 0x0e
	leave        = 0x0f
	call         = 0x10
	callIndirect = 0x11
	localGet     = 0x20
	localSet     = 0x21
	globalGet    = 0x23
	i32Const     = 0x41
	f32Const     = 0x43
	f64Const     = 0x44
	prefixed     = 0xfc
	noResult     = 0x40
)

// operands passes what follows an opcode, and is false for one that Go does not use inside a segment.
func (r *reader) operands(opcode byte) (isKnown bool) {
	numbers := 0
	switch {
	case opcode == f32Const:
		r.take(4)
	case opcode == f64Const:
		r.take(8)
	case opcode == prefixed:
		const memoryCopy, memoryFill = 10, 11
		switch which := r.number(); {
		case which == memoryCopy:
			numbers = 2
		case which == memoryFill:
			numbers = 1
		case which > 7: // those up to here turn floats into integers
			return false
		}
	case opcode == callIndirect, 0x28 <= opcode && opcode <= 0x3e: // loads and stores
		numbers = 2
	case block <= opcode && opcode <= ifThen, opcode == br, opcode == brIf, opcode == call,
		0x20 <= opcode && opcode <= 0x24, 0x3f <= opcode && opcode <= 0x42: // variables, the memory's size and integers
		numbers = 1
	case opcode <= 0x01, opcode == 0x05, opcode == end, opcode == leave,
		opcode == 0x1a, opcode == 0x1b, 0x45 <= opcode && opcode <= 0xc4: // drop, select and arithmetic
	default:
		return false
	}
	for range numbers {
		r.number()
	}
	return true
}
