#include <arpa/inet.h>

#include "crawler/address_rule.h"
#include "crawler/robots.h"
#include "crawler/url.h"
#include "tests/support/check.h"

TEST(robots_txt_follows_the_rfc) {
    const struct {
        const char *text, *path;
        bool allowed;
    } cases[] = {
        {"User-agent: *\nDisallow: /a\nAllow: /a/b", "/a/b/c", true},
        {"User-agent: *\nDisallow: /a\nAllow: /a", "/a", true},
        {"User-agent: *\nDisallow: /\nUser-agent: TabRank/2\nDisallow: /x", "/a", true},
        {"user-agent: other\nuser-agent: tabrank\r\ndisallow: /*.php$ # no", "/a/b.php", false},
        {"User-agent: *\nDisallow: /*.php$", "/b.php?x", true},
        {"User-agent: *\nDisallow: /é", "/%C3%A9", false},
        {"Disallow: /", "/a", true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Robots robots = robots_read(arena, slice_of(cases[i].text), "tabrank");
        assert_int_equal(robots_allow(&robots, cases[i].path), cases[i].allowed);
    }
}

// The addresses are only given to the function; nothing connects to them.
TEST(only_public_addresses_pass) {
    Slice private =
        slice_of("127.0.0.2 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 "
                 "224.0.0.1 ::1 :: fe80::1 fd00::1 ::ffff:10.0.0.1 2002:7f00:1::");
    Slice all = slice_of(
        arena_format(arena, "%s 172.32.0.1 100.128.0.1 2a00::1 ::ffff:11.0.0.1", private.data));
    for (Slice text; slice_next_word(&all, &text);) {
        struct sockaddr_in four = {.sin_family = AF_INET};
        struct sockaddr_in6 six = {.sin6_family = AF_INET6};
        bool is_four = inet_pton(AF_INET, slice_copy(arena, text), &four.sin_addr) == 1;
        assert_true(is_four || inet_pton(AF_INET6, slice_copy(arena, text), &six.sin6_addr) == 1);
        assert_int_equal(
            address_is_public(is_four ? (struct sockaddr *)&four : (struct sockaddr *)&six),
            !slice_in_list(text, private.data));
    }
}

TEST(urls_have_one_form) {
    Url url;
    Error error;
    assert_ok(url_read(arena, "HTTP://me:pw@Tabs.Example:80/a/b",
                       "../%7ec d?utm_source=x&v=%2f#top", &url, &error));
    assert_string_equal(url.whole, "http://tabs.example/~c%20d?v=%2F");
    assert_int_equal(url_read(arena, url.whole, "file:///a", &url, &error), STATUS_INPUT);
    assert_ok(url_read(arena, NULL, "http://tabs.example/a/b/a/b/a/b/a/b", &url, &error));
    assert_true(url_is_futile(&url));
}

RUN(CASE(robots_txt_follows_the_rfc), CASE(only_public_addresses_pass), CASE(urls_have_one_form))
