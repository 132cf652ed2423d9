#include "ranking/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f")))
#define LEAST(a, b) ((Costs)_mm512_min_epi32((__m512i)(a), (__m512i)(b)))
#define LOGIC(a, b, c, table)                                                                      \
    ((Bits)_mm512_ternarylogic_epi64((__m512i)(a), (__m512i)(b), (__m512i)(c), table))

#include "ranking/kernels_body.h"

const Kernels KERNELS_AVX512 = {"avx512", VECTOR_BYTES / sizeof(uint64_t), warp, strip,
                                &KERNELS_AVX512_HALF};
#endif
