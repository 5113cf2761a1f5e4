// Limbic for C++17: value types over limbic.h. docs/c.md is the manual. Names in limbic::detail are not public.
#ifndef LMB_LIMBIC_HPP
#define LMB_LIMBIC_HPP

#include "limbic/array.hpp"
#include "limbic/functions.hpp"
#include "limbic/hash.hpp"
#include "limbic/limits.hpp"
#include "limbic/text.hpp"

#endif
