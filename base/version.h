#pragma once

#define TABRANK_VERSION "0.1.0"
