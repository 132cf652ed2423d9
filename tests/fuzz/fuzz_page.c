#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    document_exercise("input.html", data, size);
    return 0;
}
