// Gives each row its type, from the row alone (thesis §5.3.1).
#pragma once

#include "parser/draft.h"

void rows_classify(Draft *draft);
