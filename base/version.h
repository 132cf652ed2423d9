#pragma once

#define TABRANK_VERSION "0.2.0"
