// How a function fails: it returns a Status and leaves a sentence for a person in an Error.
#pragma once

#include "base/bounds.h"

#define MUST_CHECK __attribute__((warn_unused_result))
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

typedef enum {
    STATUS_OK,
    STATUS_USAGE,     // the request makes no sense
    STATUS_INPUT,     // the input is not what it should be
    STATUS_LIMIT,     // the input is past a limit of base/bounds.h
    STATUS_NOT_FOUND, // there is nothing to answer with
    STATUS_SYSTEM,    // a file could not be read or written
    STATUS_NETWORK,
    STATUS_DATABASE,
} Status;

typedef struct {
    char message[MAX_MESSAGE_BYTES];
} Error;

// Returns from the calling function if `call` fails. For code whose memory is all in arenas.
#define TRY(call)                                                                                  \
    do {                                                                                           \
        Status tried = (call);                                                                     \
        if (tried != STATUS_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

// Writes the message and yields `status`: `return FAIL(error, STATUS_INPUT, "...", ...);`
#define FAIL(error, status, ...) (error_write(error, __VA_ARGS__), (status))

// The arguments may include the error's present message, to put a name in front of it.
PRINTF_LIKE(2) void error_write(Error *error, const char *format, ...);

// Fails with what errno says.
#define FAIL_SYSTEM(error) FAIL(error, STATUS_SYSTEM, "%s", strerror(errno))
