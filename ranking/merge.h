// One sheet from all of a song's versions: the "super tab" of thesis §7.4, or consensus lyrics.
#pragma once

#include "ranking/rank.h"

// The sheet has its sections, facts and lyrics, but no lines or text: sheet_lay_out writes those.
Sheet *versions_merge(const Comparer *comparer, Arena *arena, const Ranking *ranking);
