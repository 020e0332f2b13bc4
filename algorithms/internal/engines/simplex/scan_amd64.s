//go:build !purego

#include "textflag.h"

// Each kernel counts the arcs that it has skipped in AX, and stops at the first group in which an arc passes the test.
// An arc is two quadwords: its tail and its head, and then its cost. The order within a group does not matter.

// func skipArcsAVX512(block []arc, potential []int64, limit int64) int
TEXT ·skipArcsAVX512(SB), NOSPLIT, $0-64
	MOVQ         block_base+0(FP), SI
	MOVQ         block_len+8(FP), CX
	MOVQ         potential_base+24(FP), DI
	VPBROADCASTQ limit+48(FP), Z7
	ANDQ         $-8, CX
	XORQ         AX, AX

group:
	CMPQ        AX, CX
	JGE         done
	PREFETCHT0  2048(SI)
	PREFETCHT0  2112(SI)
	VMOVDQU64   (SI), Z0
	VMOVDQU64   64(SI), Z1
	VPUNPCKLQDQ Z1, Z0, Z2           // ends
	VPUNPCKHQDQ Z1, Z0, Z3           // costs
	VPSRLQ      $32, Z2, Z4          // heads
	VPMOVQD     Z2, Y2               // tails
	KXNORW      K0, K0, K1
	KXNORW      K0, K0, K2
	VPXOR       X5, X5, X5
	VPXOR       X6, X6, X6
	VPGATHERDQ  (DI)(Y2*8), K1, Z5
	VPGATHERQQ  (DI)(Z4*8), K2, Z6
	VPADDQ      Z5, Z3, Z3
	VPSUBQ      Z6, Z3, Z3           // reduced costs
	VPCMPGTQ    Z3, Z7, K3
	KORTESTW    K3, K3
	JNZ         done
	ADDQ        $128, SI
	ADDQ        $8, AX
	JMP         group

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

// func skipArcsAVX2(block []arc, potential []int64, limit int64) int
TEXT ·skipArcsAVX2(SB), NOSPLIT, $0-64
	MOVQ         block_base+0(FP), SI
	MOVQ         block_len+8(FP), CX
	MOVQ         potential_base+24(FP), DI
	VPBROADCASTQ limit+48(FP), Y7
	ANDQ         $-4, CX
	XORQ         AX, AX

group:
	CMPQ        AX, CX
	JGE         done
	PREFETCHT0  2048(SI)
	VMOVDQU     (SI), Y0
	VMOVDQU     32(SI), Y1
	VPUNPCKLQDQ Y1, Y0, Y2           // ends
	VPUNPCKHQDQ Y1, Y0, Y3           // costs
	VPSRLQ      $32, Y2, Y4          // heads
	VPSLLQ      $32, Y2, Y2
	VPSRLQ      $32, Y2, Y2          // tails
	VPCMPEQQ    Y0, Y0, Y0
	VPCMPEQQ    Y1, Y1, Y1
	VPXOR       X5, X5, X5
	VPXOR       X6, X6, X6
	VPGATHERQQ  Y0, (DI)(Y2*8), Y5
	VPGATHERQQ  Y1, (DI)(Y4*8), Y6
	VPADDQ      Y5, Y3, Y3
	VPSUBQ      Y6, Y3, Y3           // reduced costs
	VPCMPGTQ    Y3, Y7, Y3
	VPTEST      Y3, Y3
	JNZ         done
	ADDQ        $64, SI
	ADDQ        $4, AX
	JMP         group

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

// func skipRowAVX512(cost, potential, limits []int64, own, limit int64) int
TEXT ·skipRowAVX512(SB), NOSPLIT, $0-96
	MOVQ         cost_base+0(FP), SI
	MOVQ         cost_len+8(FP), CX
	MOVQ         potential_base+24(FP), DI
	MOVQ         limits_base+48(FP), DX
	VPBROADCASTQ own+72(FP), Z6
	VPBROADCASTQ limit+80(FP), Z7
	ANDQ         $-8, CX
	XORQ         AX, AX

group:
	CMPQ       AX, CX
	JGE        done
	PREFETCHT0 4096(SI)(AX*8)
	VPADDQ     (SI)(AX*8), Z6, Z0
	VPSUBQ     (DI)(AX*8), Z0, Z0 // reduced costs
	VPMAXSQ    (DX)(AX*8), Z7, Z1
	VPCMPGTQ   Z0, Z1, K1
	KORTESTW   K1, K1
	JNZ        done
	ADDQ       $8, AX
	JMP        group

done:
	VZEROUPPER
	MOVQ AX, ret+88(FP)
	RET

// func skipRowAVX2(cost, potential, limits []int64, own, limit int64) int
TEXT ·skipRowAVX2(SB), NOSPLIT, $0-96
	MOVQ         cost_base+0(FP), SI
	MOVQ         cost_len+8(FP), CX
	MOVQ         potential_base+24(FP), DI
	MOVQ         limits_base+48(FP), DX
	VPBROADCASTQ own+72(FP), Y6
	VPBROADCASTQ limit+80(FP), Y7
	ANDQ         $-4, CX
	XORQ         AX, AX

group:
	CMPQ       AX, CX
	JGE        done
	PREFETCHT0 4096(SI)(AX*8)
	VPADDQ     (SI)(AX*8), Y6, Y0
	VPSUBQ     (DI)(AX*8), Y0, Y0 // reduced costs
	VMOVDQU    (DX)(AX*8), Y1
	VPCMPGTQ   Y0, Y1, Y1
	VPCMPGTQ   Y0, Y7, Y2
	VPOR       Y1, Y2, Y2
	VPTEST     Y2, Y2
	JNZ        done
	ADDQ       $4, AX
	JMP        group

done:
	VZEROUPPER
	MOVQ AX, ret+88(FP)
	RET
