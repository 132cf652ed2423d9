// The JSON API. server/assets/openapi.json describes each route.
#pragma once

#include "server/exchange.h"

Handler api_search, api_song, api_versions, api_best, api_merged, api_version, api_compare,
    api_parse, api_queue, api_health;
