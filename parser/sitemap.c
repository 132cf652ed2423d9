#include "parser/sitemap.h"

#include <libxml/xmlreader.h>

enum {
    SNIFF_BYTES = 2 * KIB,
    MAX_ADDRESSES = 50000,
    LOCATION_DEPTH = 2
}; // the protocol's own limit

bool sitemap_read(Arena *arena, Slice bytes, Sitemap *sitemap) {
    Slice start = slice_range(bytes, 0, SNIFF_BYTES);
    *sitemap = (Sitemap){.is_index = slice_contains(start, "<sitemapindex")};
    if (!sitemap->is_index && !slice_contains(start, "<urlset"))
        return false;
    bytes = slice_trim(bytes);
    int options = XML_PARSE_RECOVER | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_NONET |
                  XML_PARSE_NOCDATA;
    xmlTextReader *reader =
        memory_require(xmlReaderForMemory(bytes.data, (int)bytes.length, NULL, NULL, options));
    bool in_location = false;
    while (sitemap->addresses.count < MAX_ADDRESSES && xmlTextReaderRead(reader) == 1) {
        int type = xmlTextReaderNodeType(reader);
        if (type == XML_READER_TYPE_TEXT && in_location)
            PUSH(arena, sitemap->addresses,
                 slice_copy(arena,
                            slice_trim(slice_of((const char *)xmlTextReaderConstValue(reader)))));
        in_location = type == XML_READER_TYPE_ELEMENT &&
                      xmlTextReaderDepth(reader) == LOCATION_DEPTH &&
                      slice_is(slice_of((const char *)xmlTextReaderConstLocalName(reader)), "loc");
    }
    xmlFreeTextReader(reader);
    return true;
}
