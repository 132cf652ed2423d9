#include "export/diagram.h"

#include "export/html.h"
#include "export/plan.h"

enum { LEFT = 16, TOP = 13, STRING_GAP = 10, FRET_GAP = 12, LEAST_FRETS = 4, DOT = 4 };

static void grid_write(Buffer *out, int strings, int frets, int base) {
    int width = STRING_GAP * (strings - 1);
    html_add(out, "<path class=\"grid\" d=\"");
    for (int string = 0; string < strings; string++)
        html_add(out, "M%d %dv%d", LEFT + STRING_GAP * string, TOP, FRET_GAP * frets);
    for (int fret = 0; fret <= frets; fret++)
        html_add(out, "M%d %dh%d", LEFT, TOP + FRET_GAP * fret, width);
    html_add(out, "\"/>");
    if (base == 1)
        html_add(out, "<path class=\"nut\" d=\"M%d %dh%d\"/>", LEFT, TOP - 1, width);
    else
        html_add(out, "<text x=\"%d\" y=\"%d\">%d</text>", LEFT - DOT - 2, TOP + FRET_GAP - 3,
                 base);
}

void diagram_write(Buffer *out, const Fingering *fingering) {
    const Voicing *voicing = &fingering->voicing;
    int strings = (int)voicing->strings;
    FretSpan span = voicing_span(voicing);
    int base = span.highest > LEAST_FRETS ? span.lowest : 1;
    int frets = MAX(span.highest - base + 1, LEAST_FRETS);
    html_add(out,
             "<figure><figcaption>%s</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" "
             "aria-label=\"frets %s\">",
             voicing->name, 2 * LEFT + STRING_GAP * (strings - 1), TOP + FRET_GAP * frets + 2,
             voicing_text(out->arena, voicing));
    grid_write(out, strings, frets, base);
    bool barred = false;
    for (int string = 0; string < strings; string++) {
        int fret = voicing->frets[string];
        int x = LEFT + STRING_GAP * string;
        int y = TOP + FRET_GAP * (fret - base) + FRET_GAP / 2;
        if (fret == STRING_NOT_PLAYED)
            html_add(out, "<path class=\"sign\" d=\"M%d 2l6 6m0-6l-6 6\"/>", x - 3);
        else if (!fret)
            html_add(out, "<circle class=\"sign\" cx=\"%d\" cy=\"5\" r=\"3\"/>", x);
        else if (fret != fingering->barre)
            html_add(out, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\"/>", x, y, DOT);
        else if (!barred)
            html_add(out, "<path class=\"barre\" d=\"M%d %dH%d\"/>", x, y,
                     LEFT + STRING_GAP * (strings - 1));
        barred |= fret == fingering->barre;
    }
    html_add(out, "</svg></figure>\n");
}
