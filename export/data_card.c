#include "export/data_card.h"

#include "base/version.h"

static void table_count(Arena *arena, CardTable *table, const char *name) {
    size_t number = map_number(arena, &table->numbers, slice_of(name));
    if (number == table->counts.count)
        PUSH(arena, table->counts, (CardCount){arena_string(arena, name), 0});
    AT(table->counts, number).count++;
}

void card_count(DataCard *card, const json_t *row) {
    const json_t *chords = json_object_get(row, "chords");
    card->rows++;
    card->chords += json_array_size(chords);
    card->inferred_chords += json_array_size(json_object_get(row, "inferred_chords"));
    card->inferred_keys += json_is_true(json_object_get(row, "key_inferred"));
    card->inferred_sections += json_is_true(json_object_get(row, "sections_inferred"));
    table_count(card->arena, &card->splits, json_string_at(row, "split"));
    table_count(card->arena, &card->confidences, json_string_at(row, "confidence"));
    for (size_t i = 0; i < json_array_size(chords); i++)
        table_count(card->arena, &card->vocabulary, json_string_value(json_array_get(chords, i)));
}

static int count_compare(const void *a, const void *b) {
    const CardCount *first = a;
    const CardCount *second = b;
    return first->count != second->count ? ORDER(second->count, first->count)
                                         : strcmp(first->name, second->name);
}

static void table_write(Buffer *out, const char *name, const char *unit, CardTable *table) {
    SORT(table->counts, count_compare);
    buffer_format(out, "\n| %s | %s |\n|---|---|\n", name, unit);
    FOR_EACH(count, table->counts)
        buffer_format(out, "| `%s` | %zu |\n", count->name, count->count);
}

void card_write(Buffer *out, DataCard *card, const char *command) {
    buffer_format(
        out,
        "# Chord data set\n\nMade by tabrank " TABRANK_VERSION " with\n\n    %s\n\n"
        "The chords were read by a program from guitar tabs, and no person has checked them. They "
        "are Harte labels in\n"
        "playing order, as written: add `shift` semitones for the sound. They have no times. "
        "`score` is the expected\n"
        "accuracy from 0 to 100, judged by agreement with the song's other tabs. The tabs and any "
        "lyrics belong to\n"
        "their authors.\n\n## Counts\n\n| | |\n|---|---|\n| songs | %zu |\n| rows | %zu |\n"
        "| rows with an inferred key | %zu |\n| rows with inferred sections | %zu |\n| chords | "
        "%zu |\n"
        "| inferred chords | %zu |\n| different chords | %zu |\n| tabs left out as copies or as "
        "another song | %zu |\n",
        command, card->songs, card->rows, card->inferred_keys, card->inferred_sections,
        card->chords, card->inferred_chords, card->vocabulary.counts.count, card->copies);
    table_write(out, "split", "rows", &card->splits);
    table_write(out, "confidence", "rows", &card->confidences);
    buffer_add_string(out,
                      "\n## Vocabulary\n\n`N` is no chord, and `X` one that was not understood.\n");
    table_write(out, "chord", "times", &card->vocabulary);
}
