// How a document writes its chords, decided once from all of its rows.
#pragma once

#include "parser/draft.h"

Notation notation_decide(const Draft *draft);
