#include "ranking/reference.h"

#include <stdlib.h>

enum { NOTE_A = 9, SHORT_ROW = 16 };

static const int64_t UNREACHED = INT64_MAX / 2;

size_t edit_distance(Tokens a, Tokens b) {
    size_t short_row[SHORT_ROW];
    size_t *row =
        b.count < SHORT_ROW ? short_row : memory_require(malloc((b.count + 1) * sizeof *row));
    for (size_t j = 0; j <= b.count; j++)
        row[j] = j;
    for (size_t i = 0; i < a.count; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b.count; j++) {
            size_t replace = diagonal + (a.items[i] != b.items[j]);
            diagonal = row[j + 1];
            row[j + 1] = MIN(replace, MIN(row[j], diagonal) + 1);
        }
    }
    size_t distance = row[b.count];
    if (row != short_row)
        free(row);
    return distance;
}

size_t common_length(Tokens a, Tokens b) {
    size_t *row = memory_require(calloc(b.count + 1, sizeof *row));
    for (size_t i = 0; i < a.count; i++) {
        size_t diagonal = 0;
        for (size_t j = 0; j < b.count; j++) {
            size_t above = row[j + 1];
            row[j + 1] = a.items[i] == b.items[j] ? diagonal + 1 : MAX(above, row[j]);
            diagonal = above;
        }
    }
    size_t length = row[b.count];
    free(row);
    return length;
}

static Tokens pitches_list(PitchSet pitches, int first, uint32_t *room) {
    Tokens list = {.items = room};
    for (int step = 0; step < OCTAVE; step++)
        if (pitches >> pitch_class(first + step) & 1)
            room[list.count++] = (uint32_t)step;
    return list;
}

// Both chords are listed upwards from their first shared note, counting from A as the thesis does.
int32_t chord_difference(PitchSet a, PitchSet b) {
    int first = NOTE_A;
    while (a & b && !((a & b) >> pitch_class(first) & 1))
        first++;
    uint32_t a_room[OCTAVE];
    uint32_t b_room[OCTAVE];
    Tokens a_list = pitches_list(a, first, a_room);
    Tokens b_list = pitches_list(b, first, b_room);
    size_t longer = MAX(a_list.count, b_list.count);
    return longer ? (int32_t)(COST_UNIT * edit_distance(a_list, b_list) / longer) : 0;
}

static int64_t warp(Tokens a, Tokens b, int shift, bool whole) {
    int64_t *row = memory_require(calloc(b.count + 1, sizeof *row));
    for (size_t j = 1; j <= b.count && whole; j++)
        row[j] = UNREACHED;
    for (size_t i = 0; i < a.count; i++) {
        int64_t diagonal = row[0];
        row[0] = UNREACHED;
        for (size_t j = 0; j < b.count; j++) {
            int64_t above = row[j + 1];
            row[j + 1] = MIN(diagonal, MIN(above, row[j])) +
                         chord_difference((PitchSet)a.items[i],
                                          pitches_transpose((PitchSet)b.items[j], shift));
            diagonal = above;
        }
    }
    int64_t cost = row[b.count];
    for (size_t j = 1; j < b.count && !whole; j++)
        cost = MIN(cost, row[j]);
    free(row);
    return cost;
}

int64_t warp_cost(Tokens a, Tokens b, int shift) {
    return warp(a, b, shift, true);
}

int64_t warp_cost_within(Tokens a, Tokens b, int shift) {
    return warp(a, b, shift, false);
}

double similarity(double cost, size_t a_length, size_t b_length) {
    return 100 * (1 - cost / (double)MAX(a_length, b_length));
}

Tokens tokens_transpose(Arena *arena, Tokens chords, int shift) {
    Tokens moved = {NEW_ARRAY(arena, uint32_t, chords.count), chords.count, chords.count};
    for (size_t i = 0; i < chords.count; i++)
        moved.items[i] = pitches_transpose((PitchSet)chords.items[i], shift);
    return moved;
}

Slice tokens_bytes(Tokens tokens) {
    return (Slice){(const char *)tokens.items, tokens.count * sizeof *tokens.items};
}

double warp_similarity(int64_t cost, size_t a_length, size_t b_length) {
    return similarity((double)cost / COST_UNIT, a_length, b_length);
}
