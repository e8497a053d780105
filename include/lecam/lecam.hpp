// All of lecam's public interface.
#pragma once

#include "lecam/adaptive.hpp"  // IWYU pragma: export
#include "lecam/error.hpp"     // IWYU pragma: export
#include "lecam/fleet.hpp"     // IWYU pragma: export
#include "lecam/goal.hpp"      // IWYU pragma: export
#include "lecam/item.hpp"      // IWYU pragma: export
#include "lecam/options.hpp"   // IWYU pragma: export
#include "lecam/packing.hpp"   // IWYU pragma: export
#include "lecam/result.hpp"    // IWYU pragma: export
#include "lecam/route.hpp"     // IWYU pragma: export
#include "lecam/schemes.hpp"   // IWYU pragma: export
#include "lecam/sets.hpp"      // IWYU pragma: export
#include "lecam/size.hpp"      // IWYU pragma: export
