#include "ranking/witnesses.h"

#include <math.h>

Witnesses witnesses_choose(const Ranking *ranking, double trust_scale) {
    const Standing *best = ranking->standings.items;
    Witnesses witnesses = {{{&ranking->profiles[best->index], 1, 0}}, 1};
    double total = witnesses.items[0].weight = MAX(ranking->voices[best->index], 1e-9);
    size_t copies = 0;
    for (size_t rank = 1; rank < ranking->standings.count && witnesses.count < MAX_WITNESSES;
         rank++) {
        const Standing *standing = &ranking->standings.items[rank];
        double behind = best->scores[METHOD_DEFAULT] - standing->scores[METHOD_DEFAULT];
        double weight = ranking->voices[standing->index] * exp(-behind / trust_scale);
        if (isnan(behind) || standing->other_song)
            continue;
        // Copies must not crowd out the other voices: past a few, they speak through their
        // original.
        if (standing->copy_of && ++copies > MAX_WITNESSES / 2) {
            const Profile *original = &ranking->profiles[best[standing->copy_of - 1].index];
            for (size_t i = 0; i < witnesses.count; i++) {
                witnesses.items[i].weight += witnesses.items[i].profile == original ? weight : 0;
                total += witnesses.items[i].profile == original ? weight : 0;
            }
            continue;
        }
        int shift = pair_at(&ranking->pairs, best->index, standing->index)->shift;
        witnesses.items[witnesses.count++] =
            (Witness){&ranking->profiles[standing->index], weight, shift};
        total += weight;
    }
    for (size_t i = 0; i < witnesses.count; i++)
        witnesses.items[i].weight /= total;
    return witnesses;
}
