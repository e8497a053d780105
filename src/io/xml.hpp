// The little XML that a workbook needs. Names are matched without their namespace prefixes, which writers choose
// freely.
#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string_view>

#include "search/watch.hpp"

namespace lecam::io {

bool is_named(pugi::xml_node node, std::string_view name);
pugi::xml_node child_named(pugi::xml_node node, std::string_view name);
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

/// Visits each `element` in the first `list`. Parses a few at a time, since a whole sheet as a tree would take ten
/// times its size and could not be interrupted. Throws InputError or Overdue.
void for_each_element(std::string_view xml, std::string_view list, std::string_view element, const Watch& watch,
                      const std::function<void(pugi::xml_node)>& visit);

}  // namespace lecam::io
