#include "crawler/url.h"

#include <curl/curl.h>

#include "base/buffer.h"

enum { MAX_SEGMENTS = 16, MAX_SEGMENT_REPEATS = 3 };

static const char TRACKING[] = "fbclid gclid phpsessid jsessionid sessionid";
static const char NOT_TEXT[] =
    "jpg jpeg png gif webp svg ico css js mp3 mp4 ogg wav mid midi zip rar "
    "pdf gp gp3 gp4 gp5 gpx ptb exe woff woff2";

bool text_is_url(const char *text) {
    size_t scheme = 0;
    while (ascii_is_letter(text[scheme]))
        scheme++;
    return scheme && slice_starts(slice_of(text + scheme), "://");
}

static bool is_unreserved(int c) {
    return ascii_is_alphanumeric(c) || ascii_is_one_of(c, "-._~");
}

// The byte of an escape such as "%2F" at `at`, or -1.
static int escape_value(Slice text, size_t at) {
    static const char DIGITS[] = {'0', '1', '2', '3', '4', '5', '6', '7',
                                  '8', '9', 'a', 'b', 'c', 'd', 'e', 'f'};
    const char *high = memchr(DIGITS, ascii_lower(slice_at(text, at + 1)), sizeof DIGITS);
    const char *low = memchr(DIGITS, ascii_lower(slice_at(text, at + 2)), sizeof DIGITS);
    return slice_at(text, at) == '%' && high && low ? (int)(16 * (high - DIGITS) + (low - DIGITS))
                                                    : -1;
}

const char *escapes_normalise(Arena *arena, Slice text) {
    Buffer out = buffer_new(arena);
    for (size_t at = 0; at < text.length; at++) {
        int escaped = escape_value(text, at);
        int c = escaped < 0 ? slice_at(text, at) : escaped;
        at += escaped < 0 ? 0 : 2;
        if (is_unreserved(c) ||
            (escaped < 0 && c > ' ' && c < 0x7F && !ascii_is_one_of(c, "\"<>\\^`{|}")))
            buffer_add_byte(&out, c);
        else
            buffer_format(&out, "%%%02X", (unsigned)c);
    }
    return out.data;
}

const char *url_encode(Arena *arena, const char *text) {
    Buffer out = buffer_new(arena);
    for (; *text; text++)
        buffer_format(&out, is_unreserved(*text) ? "%c" : "%%%02X", (unsigned char)*text);
    return out.data;
}

const char *url_decode(Arena *arena, const char *text) {
    Buffer out = buffer_new(arena);
    Slice encoded = slice_of(text);
    for (size_t at = 0; at < encoded.length; at++) {
        int escaped = escape_value(encoded, at);
        buffer_add_byte(&out, escaped > 0 ? escaped : text[at]);
        at += escaped > 0 ? 2 : 0;
    }
    return out.data;
}

static char *part_get(Arena *arena, CURLU *handle, CURLUPart part, unsigned flags) {
    char *value = NULL;
    curl_url_get(handle, part, &value, flags);
    char *copy = arena_string(arena, value ? value : "");
    curl_free(value);
    return copy;
}

static const char *path_and_query(Arena *arena, CURLU *handle) {
    Buffer path = buffer_new(arena);
    buffer_add_string(&path, part_get(arena, handle, CURLUPART_PATH, 0));
    Slice query = slice_of(part_get(arena, handle, CURLUPART_QUERY, 0));
    char separator = '?';
    for (Slice parameter; slice_next(&query, '&', &parameter);) {
        Slice name = slice_range(parameter, 0, slice_find(parameter, "="));
        if (!parameter.length || slice_starts(name, "utm_") || slice_in_list(name, TRACKING) ||
            slice_is(name, "PHPSESSID"))
            continue;
        buffer_add_byte(&path, separator);
        buffer_add(&path, parameter);
        separator = '&';
    }
    return escapes_normalise(arena, buffer_slice(&path));
}

static void handle_release(void *handle) {
    curl_url_cleanup(handle);
}

Status url_read(Arena *arena, const char *base, const char *reference, Url *url, Error *error) {
    Slice target = slice_trim(slice_of(reference));
    target.length = slice_find(target, "#");
    if (target.length > MAX_URL_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d bytes for an address",
                    MAX_URL_BYTES);
    CURLU *handle = memory_require(curl_url());
    arena_defer(arena, handle_release, handle);
    CURLUcode code = base ? curl_url_set(handle, CURLUPART_URL, base, 0) : CURLUE_OK;
    if (code == CURLUE_OK && (target.length || !base))
        code = curl_url_set(handle, CURLUPART_URL, escapes_normalise(arena, target),
                            CURLU_NON_SUPPORT_SCHEME);
    const char *scheme = part_get(arena, handle, CURLUPART_SCHEME, 0);
    if (code != CURLUE_OK || !slice_in_list(slice_of(scheme), "http https"))
        return FAIL(error, STATUS_INPUT, "not an http or https address");

    char *name = part_get(arena, handle, CURLUPART_HOST, 0);
    for (char *c = name; *c; c++)
        *c = (char)ascii_lower(*c);
    const char *port = part_get(arena, handle, CURLUPART_PORT, CURLU_NO_DEFAULT_PORT);
    url->host = *port ? arena_format(arena, "%s:%s", name, port) : name;
    url->site = slice_starts(slice_of(name), "www.") ? name + strlen("www.") : name;
    url->origin = arena_format(arena, "%s://%s", scheme, url->host);
    url->path = path_and_query(arena, handle);
    url->whole = arena_format(arena, "%s%s", url->origin, url->path);
    if (strlen(url->whole) > MAX_URL_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d bytes for an address",
                    MAX_URL_BYTES);
    return STATUS_OK;
}

bool url_is_futile(const Url *url) {
    Slice path = slice_of(url->path);
    path.length = slice_find(path, "?");
    const char *dot = memrchr(path.data, '.', path.length);
    Slice extension = dot ? slice_from(path, (size_t)(dot + 1 - path.data)) : slice_of("");
    size_t segments = 0;
    for (Slice rest = path, segment; slice_next(&rest, '/', &segment); segments++) {
        size_t repeats = 1;
        for (Slice later = rest, other; slice_next(&later, '/', &other);)
            repeats += slice_equals(segment, other);
        if (segments > MAX_SEGMENTS || repeats > MAX_SEGMENT_REPEATS)
            return true;
    }
    return slice_in_list(extension, NOT_TEXT);
}

bool sites_are_kin(const char *a, const char *b) {
    Slice longer = slice_of(strlen(a) > strlen(b) ? a : b);
    const char *shorter = longer.data == a ? b : a;
    size_t extra = longer.length - strlen(shorter);
    return slice_ends_any_case(longer, shorter) && (!extra || longer.data[extra - 1] == '.');
}
