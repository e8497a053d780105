#include "io/xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Where the first tag of that name has its name, prefix included.
std::size_t find_tag(std::string_view xml, std::string_view name) {
  for (std::size_t at = 0; (at = xml.find(name, at + 1)) != std::string_view::npos;) {
    if (xml.substr(at + name.size(), 1).find_first_of(" \t\r\n/>") != 0) continue;
    std::size_t begin = at;
    if (xml[at - 1] == ':') {
      for (--begin; begin > 0 && (is_letter(xml[begin - 1]) || is_digit(xml[begin - 1]));) --begin;
    }
    if (begin > 0 && xml[begin - 1] == '<') return begin;
  }
  return std::string_view::npos;
}

}  // namespace

bool is_named(pugi::xml_node node, std::string_view name) { return without_prefix(node.name()) == name; }

pugi::xml_node child_named(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute each) { return without_prefix(each.name()) == name; }).value();
}

void for_each_element(std::string_view xml, std::string_view list, std::string_view element, const Watch& watch,
                      const std::function<void(pugi::xml_node)>& visit) {
  constexpr std::size_t batch = 1U << 16U;
  const std::size_t tag = find_tag(xml, list);
  if (tag == std::string_view::npos) return;
  const std::string_view prefix = xml.substr(tag, xml.find_first_of(" \t\r\n/>", tag) - tag - list.size());
  const std::size_t begin = xml.find('>', tag);
  if (begin != std::string_view::npos && xml[begin - 1] == '/') return;
  const std::size_t end = xml.find(fmt::format("</{}{}>", prefix, list), begin);
  if (end == std::string_view::npos) throw InputError(fmt::format("the workbook is damaged: <{}> never ends", list));
  const std::string closer = fmt::format("</{}{}>", prefix, element);
  pugi::xml_document document;
  for (std::string_view rest = xml.substr(begin, end - begin).substr(begin < end ? 1 : 0); !rest.empty();) {
    watch.throw_if_overdue();
    const std::string_view some = rest.substr(0, std::min(rest.find(closer, batch), rest.size()) + closer.size());
    const pugi::xml_parse_result parsed = document.load_buffer(
        some.data(), some.size(), pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (!parsed) throw InputError(fmt::format("the workbook is damaged in <{}>: {}", list, parsed.description()));
    for (const pugi::xml_node node : document) {
      if (is_named(node, element)) visit(node);
    }
    rest.remove_prefix(some.size());
  }
}

}  // namespace lecam::io
