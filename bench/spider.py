"""The peer for the crawler: Scrapy, only fetching pages and following their links."""
from collections.abc import Iterator
from typing import Any

import scrapy


class Follower(scrapy.Spider):
    name = "follower"
    custom_settings = {"CONCURRENT_REQUESTS": 64, "TELNETCONSOLE_ENABLED": False,
                       "HTTPPROXY_ENABLED": False, "LOG_LEVEL": "INFO"}
    seeds = ""

    def start_requests(self) -> Iterator[Any]:
        return (scrapy.Request(seed) for seed in self.seeds.split())

    def parse(self, response: Any) -> Iterator[Any]:
        yield from response.follow_all(xpath="//a/@href")
