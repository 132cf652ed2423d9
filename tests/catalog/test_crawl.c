#include "base/file.h"
#include "tests/support/check.h"
#include "tests/support/site.h"

#define TAB(title, chords)                                                                         \
    "<html><title>The Orbels - " title " Chords</title><pre>" chords "\nmorrow lindle</pre>"
#define LINK(path) "<a href='" path "'>a</a>"
#define RANKINGS "sql 'SELECT title, rank, score, source FROM ranked_versions ORDER BY source'"

TEST(a_crawl_keeps_its_manners) {
    Route routes[] = {
        {"/robots.txt", .body = "User-agent: *\nDisallow: /private\nCrawl-delay: 0.1"},
        {"/", .body = "<html>" LINK("a") LINK("a#top") LINK("private") LINK("moved")
                  LINK("hidden") "<a rel=nofollow href=ad>a</a>"},
        {"/a", .body = TAB("Fane", "G D") LINK("deeper")},
        {"/moved", "", 302, .header = "Location", "/private/b"},
        {"/hidden", .body = TAB("Quay", "G D") "<meta name=robots content=noindex>"},
        {0},
    };
    Site *site = site_serve(arena, 1, routes);
    assert_has(run(arena, 0, "tabrank crawl --delay 0 %s", site_url(site)), "1 new version");
    assert_string_equal(site_log(site, arena),
                        "200 /robots.txt\n200 /\n200 /a\n302 /moved\n200 /hidden\n");
    assert_true(site_least_gap(site) >= 0.099);
    assert_has(site_agent(site), "tabrank/");
    assert_has(run(arena, 0, "tabrank status"), "2  disallowed by robots.txt");
    assert_has(run(arena, 1, "tabrank parse %s/moved", site_url(site)), "disallowed by robots.txt");
}

TEST(a_second_crawl_asks_only_for_changes) {
    Route routes[] = {{"/", "<html>" LINK("a"), .header = "ETag", "\"1\""},
                      {"/a", TAB("Fane", "G D"), .header = "ETag", "\"1\""},
                      {0}};
    Site *site = site_serve(arena, 1, routes);
    run(arena, 0, "tabrank crawl %s", site_url(site));
    assert_has(run(arena, 0, "tabrank crawl %s", site_url(site)), "1 version unchanged");
    assert_has(site_log(site, arena), "304 /\n304 /a\n");
    routes[1] = (Route){"/a", .body = TAB("Fane", "Am F")};
    assert_has(
        run(arena, 0, "tabrank crawl %s && tabrank best Fane && tabrank status", site_url(site)),
        "Am F");
    assert_string_equal(run(arena, 0, "sql 'SELECT count(*) FROM versions'"), "1\n");
}

TEST(a_host_in_trouble_is_left_in_peace) {
    Route routes[] = {{"/robots.txt", "", 503, .times = 1},
                      {"/a", "", 429, "Retry-After", "1", .times = 1},
                      {"/a", .body = TAB("Fane", "G D")},
                      {"/wall*", "<title>Just a moment...</title>", .status = 403},
                      {0}};
    Site *site = site_serve(arena, 1, routes);
    assert_has(run(arena, 1, "tabrank crawl %s/a", site_url(site)), "robots.txt unreachable");
    assert_string_equal(site_log(site, arena), "503 /robots.txt\n");
    assert_has(run(arena, 0, "tabrank crawl %s/a", site_url(site)), "1 new version");
    assert_string_equal(site_log(site, arena), "404 /robots.txt\n429 /a\n200 /a\n");
    assert_has(run(arena, 1, "tabrank crawl %s/wall1 %s/wall2", site_url(site), site_url(site)),
               "bot wall");
    assert_has(run(arena, 1, "tabrank crawl %s/a", site_url(site)), "nothing was fetched");
    assert_string_equal(site_log(site, arena), "404 /robots.txt\n403 /wall1\n");
}

TEST(a_redirect_cannot_reach_a_host_that_was_not_named) {
    Site *other = site_serve(arena, 2, (Route[]){{"/", .body = TAB("Fane", "G D")}, {0}});
    Site *site =
        site_serve(arena, 1, (Route[]){{"/", "", 302, .header = "Location", site_url(other)}, {0}});
    assert_has(run(arena, 1, "tabrank crawl %s", site_url(site)), "private address");
    assert_has(run(arena, 1, "tabrank parse %s", site_url(site)), "private address");
    assert_string_equal(site_log(other, arena), "");
    assert_has(run(arena, 0, "tabrank crawl %s %s", site_url(site), site_url(other)),
               "1 new version");
}

static Slice gzipped(Arena *arena, const char *command) {
    Slice bytes = {0};
    Error error;
    run(arena, 0, "%s | gzip > packed", command);
    assert_ok(file_read(arena, "packed", MAX_INPUT_BYTES, &bytes, &error));
    return bytes;
}

TEST(bombs_and_endless_sites_end) {
    Slice bomb = gzipped(arena, "head -c 20000000 /dev/zero");
    Site *site = site_serve(
        arena, 1,
        (Route[]){{"/bomb", bomb.data, 0, "Content-Encoding", "gzip", .length = bomb.length},
                  {"/day*", .body = "<html>" LINK("a/") LINK("b/") LINK("c/")},
                  {0}});
    assert_has(run(arena, 1, "tabrank crawl %s/bomb", site_url(site)), "too large");
    assert_has(run(arena, 0,
                   "echo 'pages_per_host = 25' >> tabrank.ini; tabrank crawl --depth 99 %s/day/",
                   site_url(site)),
               "25 pages fetched");
}

TEST(a_song_is_found_through_the_lyrics_services) {
    Site *site = site_serve(
        arena, 1,
        (Route[]){{"/api/search?artist_name=The%20Orbels&track_name=Fane",
                   .body = "[{\"id\":1,\"trackName\":\"Fane\",\"artistName\":\"Orbels\","
                           "\"plainLyrics\":\"morrow lindle\"},"
                           "{\"id\":2,\"trackName\":\"Quay\",\"artistName\":\"Orbels\","
                           "\"plainLyrics\":\"other words\"},{\"id\":3,\"plainLyrics\":null}]"},
                  {"/v1/The%20Orbels/Fane", .body = "{\"lyrics\":\"morrow lindle fane\"}"},
                  {0}});
    run(arena, 0, "printf '[sources]\\nlrclib = %s\\nlyrics_ovh = %s/\\n' >> tabrank.ini",
        site_url(site), site_url(site));
    const char *output = run(arena, 0, "tabrank best --fetch 'The Orbels - Fane'");
    assert_has(output, "the best of 2");
    assert_has(output, "searxng = URL");
    assert_has(run(arena, 1, "tabrank crawl --song 'No One - Nothing'"), "no source has");
}

TEST(a_song_is_found_through_searches_sitemaps_and_common_crawl) {
    const char *http = "HTTP/1.1 200 OK\r\n\r\n" TAB("Fane", "G C");
    put("record", arena_format(arena,
                               "WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: "
                               "http://tabs.example/fane\r\nContent-Length: %zu\r\n\r\n%s",
                               strlen(http), http));
    Slice record = gzipped(arena, "cat record");
    Slice map = gzipped(arena, "echo "
                               "'<urlset><url><loc>/orbels/fane-3</loc></url><url><loc>/orbels/"
                               "quay</loc></url></urlset>'");
    Route routes[] = {
        {"/search?q=Orbels%20Fane%20guitar%20tab%20chords&format=json&pageno=1",
         .body = "{\"results\":[{\"url\":null}]}"},
        {"/search?q=Orbels%20Fane%20guitar%20tab%20chords&format=json&pageno=2", .body = ""},
        {"/search*", "", .status = 403},
        {"/find?q=Orbels%20Fane", .body = "<html>" LINK("/orbels/fane-2") LINK("/about")},
        {"/maps.xml", .body = "<sitemapindex><sitemap><loc>/map.gz</loc></sitemap></sitemapindex>"},
        {"/map.gz", map.data, .length = map.length},
        {"/collinfo.json", .body = "[{\"cdx-api\":\"https://index.example/new-index\"}]"},
        {"/new-index?url=tabs.example%2Forbels%2F%2A&output=json&page=0",
         .body = "{\"url\":\"http://tabs.example/"
                 "fane\",\"status\":\"200\",\"filename\":\"w.gz\",\"offset\":\"5000000000\","
                 "\"length\":\"10\"}\n"},
        {"/new-index*", "", .status = 400},
        {"/w.gz", record.data, 206, .length = record.length},
        {"/orbels/fane*", .body = TAB("Fane", "G D")},
        {0},
    };
    Site *site = site_serve(arena, 1, routes);
    routes[1].body =
        arena_format(arena, "{\"results\":[{\"url\":\"%s/orbels/fane-1\"}]}", site_url(site));
    run(arena, 0,
        "printf '[sources]\\nsearxng = @\\nsearch = @/find?q={query}\\nsitemap = "
        "@/maps.xml\\ncommon_crawl = tabs.example/{artist}/*\\n"
        "common_crawl_index = @\\ncommon_crawl_data = @\\n' | sed 's,@,%s,' >> tabrank.ini",
        site_url(site));
    const char *output = run(arena, 1, "tabrank crawl --song 'Orbels - Fane'");
    assert_has(output, "4 new versions");
    assert_has(output, "its JSON output is off");
    const char *log = site_log(site, arena);
    assert_has(log, "206 /w.gz bytes=5000000000-5000000009");
    assert_lacks(log, "quay");
    assert_lacks(log, "about");
    assert_has(run(arena, 0, "sql 'SELECT facts FROM versions'"), "\"serp_rank\":2");
}

static const char *sites_serve(Arena *arena) {
    enum { HOSTS = 4, PAGES = 30 };
    Buffer seeds = buffer_new(arena);
    for (int host = 1; host <= HOSTS; host++) {
        Route *routes = NEW_ARRAY(arena, Route, PAGES + 1);
        for (int page = 0; page < PAGES; page++)
            routes[page] = (Route){
                arena_format(arena, "/%d", page),
                .body = arena_format(arena, TAB("Song %d", "G %c Em %c") LINK("%d") LINK("%d"),
                                     page % 7, 'A' + page % 5, 'A' + host, (2 * page + 1) % PAGES,
                                     (2 * page + 2) % PAGES)};
        buffer_format(&seeds, " %s/0", site_url(site_serve(arena, host, routes)));
    }
    return seeds.data;
}

TEST(killed_workers_lose_nothing) {
    const char *seeds = sites_serve(arena);
    const char *calm =
        run(arena, 0,
            "export TABRANK_DB=calm.db; tabrank crawl --depth 9 %s 2>/dev/null; " RANKINGS
            " | cut -d'|' -f1,2,4",
            seeds);
    run(arena, 0,
        "echo 'hosts = 1' >> tabrank.ini; \"$TABRANK\" crawl --depth 9 --delay 0.05 %s & "
        "until [ \"$(sql 'SELECT count(*) FROM versions' 2>/dev/null)\" -gt 0 ]; do sleep 0.1; "
        "done; kill -9 $!; wait; "
        "for w in 3 5 7 9; do (timeout -s KILL 0.$w \"$TABRANK\" work; timeout -s KILL 0.$((12 - "
        "w)) \"$TABRANK\" work; tabrank work --drain) & done; wait; "
        "tabrank work --drain",
        seeds);
    assert_string_equal(run(arena, 0, RANKINGS " | cut -d'|' -f1,2,4"), calm);
    assert_has(run(arena, 0, "tabrank status --json"), "\"versions\":120");
}

TEST(a_worker_outlasts_the_loss_of_its_connection) {
    Site *site = site_serve(arena, 1, (Route[]){{"/", .body = TAB("Fane", "G D")}, {0}});
    run(arena, 0,
        "tabrank crawl %s; \"$TABRANK\" work & until sql \"SELECT pg_terminate_backend(pid) FROM "
        "pg_stat_activity WHERE "
        "application_name = 'tabrank' AND query LIKE '%%changes > 0'\" | grep -q t; do sleep 0.1; "
        "done; sql 'DELETE FROM rankings; UPDATE songs SET changes = 1'; "
        "for i in $(seq 200); do sql 'SELECT rank FROM rankings' | grep -q 1 && break; sleep 0.1; "
        "done; kill $!",
        site_url(site));
    assert_string_equal(run(arena, 0, "sql 'SELECT rank FROM rankings'"), "1\n");
}

RUN(ON_BOTH_STORES(a_crawl_keeps_its_manners), ON_BOTH_STORES(a_second_crawl_asks_only_for_changes),
    ON_BOTH_STORES(a_host_in_trouble_is_left_in_peace),
    ON_BOTH_STORES(a_redirect_cannot_reach_a_host_that_was_not_named),
    ON_BOTH_STORES(bombs_and_endless_sites_end),
    ON_BOTH_STORES(a_song_is_found_through_the_lyrics_services),
    ON_BOTH_STORES(a_song_is_found_through_searches_sitemaps_and_common_crawl),
    ON_BOTH_STORES(killed_workers_lose_nothing),
    cmocka_unit_test_setup_teardown(a_worker_outlasts_the_loss_of_its_connection,
                                    test_begin_on_postgresql, test_end))
