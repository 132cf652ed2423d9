// Finds the staves of a text, and gives each its tuning and its notes.
#pragma once

#include "parser/draft.h"

typedef struct StaveOutline StaveOutline;
typedef ARRAY(StaveOutline *) StaveOutlines;

// Settles the rows that are tablature or drum tablature.
StaveOutlines staves_find(Draft *draft);

// Call it once the declarations are known: they may give the tuning.
void staves_read(Draft *draft, StaveOutlines outlines);
