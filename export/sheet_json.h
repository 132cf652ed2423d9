// A Sheet as JSON. docs/commands.md lists the keys.
#pragma once

#include "base/json.h"
#include "music/sheet.h"

// The caller owns the object.
json_t *sheet_json(Arena *arena, const Sheet *sheet);
