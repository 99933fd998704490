#include "textflag.h"

DATA oneToEight<>+0(SB)/8, $0x0807060504030201
GLOBL oneToEight<>(SB), RODATA|NOPTR, $8

#define EVERY_LANE(value, lanes) MOVQ value, AX; VPBROADCASTQ AX, lanes
#define XOR_SHIFTED(by) VPSRLQ $by, Z0, Z1; VPXORQ Z1, Z0, Z0

// AX has a layer in each byte. Loading their entries two at a time is much quicker than a gather.
#define NEXT_LAYERS MOVBLZX AX, BX; MOVBLZX AH, DX; SHRQ $16, AX; ADDL BX, BX; ADDL DX, DX
#define LOOK_UP(pair) NEXT_LAYERS; VINSERTI64X2 $pair, (SI)(BX*8), Z4, Z4; VINSERTI64X2 $pair, (SI)(DX*8), Z5, Z5

// func quickJumps(jumps []int64, table *[layers]quick, key Key) (slow uint64)
TEXT ·quickJumps(SB), NOSPLIT, $0-48
	MOVQ jumps_base+0(FP), DI
	MOVQ jumps_len+8(FP), R8
	MOVQ table+24(FP), SI
	XORQ CX, CX
	XORQ R9, R9
	EVERY_LANE($0x9e3779b97f4a7c15, Z17)
	EVERY_LANE($0xbf58476d1ce4e5b9, Z18)
	EVERY_LANE($0x94d049bb133111eb, Z19)
	EVERY_LANE($1, Z20)
	EVERY_LANE(key+32(FP), Z21)
	VPMOVZXBQ oneToEight<>(SB), Z0
	VPMULLQ   Z0, Z17, Z0
	VPADDQ    Z0, Z21, Z21
	VPSLLQ    $3, Z17, Z17

eight:
	// Z0 = the next eight keys, as mix makes them.
	VPSRLQ  $30, Z21, Z0
	VPXORQ  Z21, Z0, Z0
	VPADDQ  Z17, Z21, Z21
	VPMULLQ Z18, Z0, Z0
	XOR_SHIFTED(27)
	VPMULLQ Z19, Z0, Z0
	XOR_SHIFTED(31)

	// Z2 = their gaps, and Z3 their insides.
	VPMOVQB     Z0, X1
	VMOVQ       X1, AX
	NEXT_LAYERS
	VMOVDQU     (SI)(BX*8), X4
	VMOVDQU     (SI)(DX*8), X5
	LOOK_UP(1)
	LOOK_UP(2)
	LOOK_UP(3)
	VPUNPCKLQDQ Z5, Z4, Z2
	VPUNPCKHQDQ Z5, Z4, Z3

	VPSRLQ     $11, Z0, Z0
	VPCMPQ     $5, Z3, Z0, K1 // not less
	KMOVB      K1, AX
	SHLQ       CX, AX
	ORQ        AX, R9
	VCVTQQ2PD  Z0, Z0
	VMULPD     Z2, Z0, Z0
	VCVTTPD2QQ Z0, Z0
	VPADDQ     Z20, Z0, Z0
	VMOVDQU64  Z0, (DI)(CX*8)
	ADDQ       $8, CX
	CMPQ       CX, R8
	JLT        eight

	VZEROUPPER
	MOVQ R9, slow+40(FP)
	RET

#define ADD_LANES_BELOW(by) VALIGNQ $(8-by), Z16, Z0, Z1; VPADDQ Z1, Z0, Z0

// func land(landings *int32, jumps []int64, at, to int64) (count int)
TEXT ·land(SB), NOSPLIT, $0-56
	MOVQ   landings+0(FP), DI
	MOVQ   jumps_base+8(FP), SI
	MOVQ   jumps_len+16(FP), R8
	XORQ   CX, CX
	XORQ   R9, R9
	VPXORQ Z16, Z16, Z16
	EVERY_LANE($7, Z17)
	EVERY_LANE(at+32(FP), Z18)
	EVERY_LANE(to+40(FP), Z19)

eight:
	VMOVDQU64 (SI)(CX*8), Z0
	ADD_LANES_BELOW(1)
	ADD_LANES_BELOW(2)
	ADD_LANES_BELOW(4)
	VPERMQ    Z0, Z17, Z2
	VPADDQ    Z18, Z0, Z0
	VPADDQ    Z2, Z18, Z18
	VPCMPQ    $1, Z19, Z0, K1 // less
	VPMOVQD   Z0, Y0
	VMOVDQU32 Y0, K1, (DI)(CX*4)
	KMOVB     K1, AX
	POPCNTL   AX, AX
	ADDQ      AX, R9
	ADDQ      $8, CX
	CMPQ      CX, R8
	JLT       eight

	VZEROUPPER
	MOVQ R9, count+48(FP)
	RET
