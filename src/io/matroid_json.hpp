// Matroids as JSON.
#pragma once

#include <span>

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "lecam/sets.hpp"

namespace lecam::io {

/// `items` are the problem's, which hold a graphic matroid's ends.
Matroid read_matroid(const JsonValue& matroid, const JsonValue& items, const Watch& watch);

/// Points `ends` at a graphic matroid's, for the caller to write with the items.
void write_matroid(JsonWriter& out, const Matroid& matroid, std::span<const Item> items, const Ends*& ends);

}  // namespace lecam::io
