// Half-width vectors with the registers and the logic of AVX-512, for songs of a few versions.
#include "ranking/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx512vl")))
#define LEAST(a, b) ((Costs)_mm256_min_epi32((__m256i)(a), (__m256i)(b)))
#define LOGIC(a, b, c, table)                                                                      \
    ((Bits)_mm256_ternarylogic_epi64((__m256i)(a), (__m256i)(b), (__m256i)(c), table))

#include "ranking/kernels_body.h"

const Kernels KERNELS_AVX512_HALF = {"avx512", VECTOR_BYTES / sizeof(uint64_t), warp, strip, NULL};
#endif
