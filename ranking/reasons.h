// Says in a few words why a version stands where it does.
#pragma once

#include "ranking/rank.h"

// Sets copy_of, other_song and reason of standings that are in order.
void standings_explain(Arena *arena, Ranking *ranking, const Features *weights);
