// Lines that speak to a program: ChordPro's {directives}, LRC's [ar:tags] and front matter.
#pragma once

#include "parser/draft.h"

// Does what the row says, if it is a directive or a tag. A comment directive becomes a remark with
// the comment as its text, which may yet prove to be a heading.
void directive_read(Draft *draft, Row *row);

void front_matter_read(Draft *draft, Row *row);
