// The portable kernels, and the choice among all of them.
#define VECTOR_BYTES 16
#define TARGET
#define LEAST(a, b) costs_least(a, b)

#include <stdint.h>

typedef int32_t Quad __attribute__((vector_size(VECTOR_BYTES)));

static inline Quad costs_least(Quad a, Quad b) {
    Quad first = a < b;
    return (a & first) | (b & ~first);
}

#include "ranking/kernels_body.h"

const Kernels KERNELS_PORTABLE = {"portable", VECTOR_BYTES / sizeof(uint64_t), warp, strip, NULL};

const Kernels *kernels_at(size_t index) {
#ifdef __x86_64__
    if (index == 1 && __builtin_cpu_supports("avx2"))
        return &KERNELS_AVX2;
    if (index == 2 && __builtin_cpu_supports("avx512vl"))
        return &KERNELS_AVX512;
#endif
    return index == 0 ? &KERNELS_PORTABLE : NULL;
}
