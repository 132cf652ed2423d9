#include "ranking/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#define LEAST(a, b) ((Costs)_mm256_min_epi32((__m256i)(a), (__m256i)(b)))

#include "ranking/kernels_body.h"

const Kernels KERNELS_AVX2 = {"avx2", VECTOR_BYTES / sizeof(uint64_t), warp, strip, NULL};
#endif
