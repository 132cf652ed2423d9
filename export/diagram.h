// A chord diagram, as SVG. export/sheet.css styles it.
#pragma once

#include "music/fingering.h"

void diagram_write(Buffer *out, const Fingering *fingering);
