// `tabrank serve`, over real HTTP on loopback. In the shell, `get PATH` is curl.
#include "tests/support/check.h"

#include <signal.h>
#include <stdlib.h>

#include "tests/support/site.h"

#define GET                                                                                        \
    "get() { path=$1; shift; curl -s \"$@\" \"$(cat url)$path\"; }; code() { get \"$@\" -o "       \
    "/dev/null -w '%%{http_code} '; }; "
#define SHENANDOAH "'/api/get?artist_name=traditional&track_name=Shenandoah'"

static void service_kill(void *process) {
    kill(*(pid_t *)process, SIGKILL);
}

// The file "exit" gets its exit status.
static void service_begin(Arena *arena, const char *settings) {
    put("m.csv", "artist,title,path,url\nOrbels,<script>alert(1)</script> "
                 "Quay,bad.txt,javascript:alert(1)\nOrbels,Fane,fane.lrc\n"
                 "Orbels,Tarrow,1.txt\nOrbels,Tarrow,2.txt\n");
    put("bad.txt", "[<img src=x>]\nG    D\nmorrow <script>alert(1)</script> "
                   "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n");
    put("1.txt", "morrow lindle in the fane\ntarrow by the water\n");
    put("2.txt", "morrow lindle in the fane\ntarrow by the harbour\n");
    put("fane.lrc", "[00:01.50]morrow lindle\n[00:04.00]fane and tarrow\n");
    pid_t *process = NEW(arena, pid_t);
    *process = (pid_t)strtol(
        run(arena, 0,
            "printf '[serve]\\nlisten = 0\\n%s\\n' >> tabrank.ini; tabrank import m.csv "
            "\"$PROJECT\"/examples/site/tabs \"$PROJECT\"/examples/site/lyrics 2>/dev/null; "
            "touch log; (\"$TABRANK\" serve & echo $! > pid; wait $!; echo $? > exit) >> log 2>&1 "
            "& "
            "until grep -q listening log && [ -s pid ] || [ -e exit ]; do sleep 0.05; done; sed -n "
            "'s,.*\\(http.*\\)/$,\\1,p' log > url; cat pid",
            settings),
        NULL, 10);
    assert_true(*process > 0);
    arena_defer(arena, service_kill, process);
}

// Only a clean stop shows leaks.
static const char *service_end(Arena *arena) {
    return run(
        arena, 0,
        "kill $(cat pid); until [ -s exit ]; do sleep 0.05; done; cat log; exit $(cat exit)");
}

TEST(the_api_is_as_its_openapi_file_says) {
    service_begin(arena, "token = s3cret\\nrate = 0\\n[sources]\\nlrclib = http://127.0.0.1:1");
    assert_has(run(arena, 0, "node \"$PROJECT/tests/server/conform.js\" $(cat url) s3cret"),
               "15 operations conform");
    service_end(arena);
}

TEST(the_pages_work_in_a_browser) {
    service_begin(arena, "");
    assert_has(run(arena, 0, "node \"$PROJECT/tests/server/browse.js\" $(cat url)"),
               "the pages work");
    assert_has(run(arena, 0, GET "get /nowhere -i"), "Content-Security-Policy: default-src 'none'");
    service_end(arena);
}

TEST(answers_are_the_catalogues_paged_and_tagged) {
    service_begin(arena, "");
    run(arena, 0, GET "get '/v1/search?q=grace' | jq .items[0].id > id");
    assert_string_equal(
        run(arena, 0,
            GET "offset=0; while [ $offset != null ]; do get \"/v1/songs/$(cat "
                "id)/versions?limit=2&offset=$offset\" > page; "
                "jq -c '.items[] | [.rank, .score]' page; offset=$(jq .next_offset page); done"),
        run(arena, 0, "tabrank list --json Amazing Grace | jq -c '[.rank, .score]'"));
    assert_string_equal(
        run(arena, 0, GET "get \"/v1/songs/$(cat id)/merged?to=chordpro&key=D\""),
        run(arena, 0,
            "tabrank export --song 'Amazing Grace' --merged --to chordpro --key D 2>/dev/null"));
    assert_lacks(
        run(arena, 0,
            GET
            "get /v1/songs/$(cat id)/best; get /v1/songs/$(cat id)/merged; get /songs/$(cat id)"),
        "examples/site");
    assert_string_equal(
        run(arena, 0,
            GET "tag=$(get /v1/songs/$(cat id) -I | sed -n 's/^ETag: \\(.*\"\\).*/\\1/p'); code "
                "/v1/songs/$(cat id) -H \"If-None-Match: $tag\"; "
                "echo G D > 'John Newton - Amazing Grace.txt'; tabrank import John* 2>/dev/null; "
                "code /v1/songs/$(cat id) -H \"If-None-Match: $tag\""),
        "304 200 ");
    assert_has(run(arena, 0, GET "get /metrics"),
               "tabrank_http_requests_total{route=\"/v1/songs/{id}\",status=\"304\"} 1\n");
    assert_string_equal(run(arena, 0,
                            GET "code /v1/search -X DELETE; code /v1/queue -d '{}'; code "
                                "'/v1/search?q=%%ff%%00%%27'; code /v1/parse -d '%%PDF-1.4'"),
                        "405 403 200 422 ");
    service_end(arena);
}

TEST(a_player_gets_the_best_lyrics_as_from_lrclib) {
    service_begin(arena, "");
    assert_string_equal(run(arena, 0, GET "get " SHENANDOAH " | jq -r .plainLyrics"),
                        run(arena, 0, "tabrank best Shenandoah 2>/dev/null"));
    assert_has(
        run(arena, 0,
            GET
            "get '/api/get?artist_name=The+Orbels&track_name=Fane+-+2009+Remaster&duration=200'"),
        "\"syncedLyrics\":\"[00:01.50]morrow lindle\\n");
    assert_string_equal(
        run(arena, 0, GET "get " SHENANDOAH),
        run(arena, 0, GET "sql 'UPDATE rankings SET words = NULL'; get " SHENANDOAH));
    assert_has(run(arena, 0, GET "get '/api/get?artist_name=a&track_name=b'"),
               "\"statusCode\":404,\"name\":\"TrackNotFound\"");
    assert_string_equal(run(arena, 0, GET "get '/api/search?track_name=amazing'"), "[]\n");
    service_end(arena);
}

TEST(a_queued_song_is_fetched_by_a_worker) {
    Route routes[] = {
        {"/api/search*", .body = "[{\"id\":1,\"trackName\":\"Lindle\",\"artistName\":\"Solby\","
                                 "\"plainLyrics\":\"the orbel sings along the quay\"}]"},
        {0}};
    service_begin(arena, arena_format(arena, "token = s3cret\\n[sources]\\nlrclib = %s",
                                      site_url(site_serve(arena, 1, routes))));
    assert_string_equal(
        run(arena, 0,
            GET "for token in s3cre s3crets3cret s3cret; do code /v1/queue -H \"Authorization: "
                "Bearer $token\" -d '{\"artist\":\"Solby\",\"title\":\"Lindle\"}'; done"),
        "401 401 202 ");
    assert_has(run(arena, 0,
                   GET "tabrank work --drain; get '/api/get?artist_name=Solby&track_name=Lindle'"),
               "along the quay");
    service_end(arena);
}

TEST(bodies_rates_and_connections_are_limited) {
    service_begin(arena, "body_bytes = 1000\\nrate = 1\\nconnections = 4\\nrequest_seconds = 1");
    assert_string_equal(run(arena, 0,
                            GET "seq 1000 > big; code /v1/parse --data-binary @big; code /v1/parse "
                                "-H 'Transfer-Encoding: chunked' --data-binary @big; "
                                "printf '[Verse x60]\\nG D G D G D G D G D G D G D G D G D G D "
                                "x60\\n' > long; code /v1/parse --data-binary @long"),
                        "413 413 413 ");
    assert_has(run(arena, 0, GET "for i in $(seq 20); do get /health -i; done"),
               "429 Too Many Requests");
    // Two clients that never finish their headers take this address's share, until they are cut
    // off.
    assert_has(run(arena, 0,
                   "bash -c 'trap \"\" PIPE; at=/dev/tcp/127.0.0.1/${0##*:}; exec 3<>$at 4<>$at; "
                   "curl -s $0/metrics || echo refused; "
                   "printf \"GET / HTTP/1.1\\r\\n\" >&3; while printf \"A: b\\r\\n\" >&3; do sleep "
                   "0.1; done 2>/dev/null; echo cut off' $(cat url)"),
               "refused\ncut off");
    assert_string_equal(run(arena, 0, GET "code /metrics"), "200 ");
    service_end(arena);
}

TEST(it_rides_out_a_restart_of_the_database) {
    service_begin(arena, "");
    assert_string_equal(
        run(arena, 0,
            GET "cluster() { pg_ctlcluster $PGVERSION regress \"$@\"; }; code /health; cluster "
                "restart -m fast; code /health; "
                "cluster stop -m fast; code " SHENANDOAH
                "; code /health; code /v1/parse -d 'G D'; cluster start; code " SHENANDOAH),
        "200 200 503 503 200 200 ");
    assert_has(service_end(arena), "the catalogue is back");
}

TEST(a_request_in_hand_is_finished_before_it_stops) {
    service_begin(arena, "");
    assert_has(run(arena, 1, "tabrank serve --listen $(sed s,http://,, url)"),
               "Address already in use");
    assert_has(
        run(arena, 0,
            "bash -c 'exec 3<>/dev/tcp/127.0.0.1/${0##*:}; printf \"POST /v1/parse "
            "HTTP/1.1\\r\\nHost: a\\r\\nExpect: 100-continue\\r\\nContent-Length: 3\\r\\n\\r\\n\" "
            ">&3; "
            "read -r <&3; kill $(cat pid); sleep 0.5; printf \"G D\" >&3; cat <&3' $(cat url)"),
        "\"chords\":[\"G\",\"D\"]");
    run(arena, 0, "until [ -s exit ]; do sleep 0.05; done; cat log; exit $(cat exit)");
}

RUN(ON_BOTH_STORES(the_api_is_as_its_openapi_file_says), CASE(the_pages_work_in_a_browser),
    ON_BOTH_STORES(answers_are_the_catalogues_paged_and_tagged),
    ON_BOTH_STORES(a_player_gets_the_best_lyrics_as_from_lrclib),
    CASE(a_queued_song_is_fetched_by_a_worker), CASE(bodies_rates_and_connections_are_limited),
    ON_POSTGRESQL(it_rides_out_a_restart_of_the_database),
    CASE(a_request_in_hand_is_finished_before_it_stops))
