// What the fuzz targets share.
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Reads the bytes as a file of that name, and as two halves; then ranks, merges and exports the
// three.
void document_exercise(const char *source, const uint8_t *data, size_t size);
