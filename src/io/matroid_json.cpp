#include "io/matroid_json.hpp"

#include <cmath>

#include "io/json_checks.hpp"
#include "lecam/error.hpp"

namespace lecam::io {
namespace {

/// In the order of Matroid's alternatives.
const std::vector<std::string_view> matroid_types = {"uniform", "partition", "graphic", "linear"};

int read_rank(const JsonValue& rank) {
  const double value = rank.number();
  if (value < 0 || value != std::floor(value)) rank.fail("a rank is a whole number, 0 or more");
  return static_cast<int>(std::min(value, 1e9));
}

PartitionMatroid read_partition(const JsonValue& parts, const ItemIds& ids) {
  PartitionMatroid partition;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    parts[k].allow_only({"items", "rank"});
    partition.parts.push_back({ids.read(parts[k].at("items")), read_rank(parts[k].at("rank"))});
  }
  return partition;
}

LinearMatroid read_linear(const JsonValue& vectors, const JsonValue& items) {
  LinearMatroid linear;
  for (std::size_t k = 0; k < items.size(); ++k) {
    const JsonValue vector = vectors.at(items[k].at("id").name());
    linear.vectors.emplace_back();
    for (std::size_t entry = 0; entry < vector.size(); ++entry)
      linear.vectors.back().push_back(read_finite(vector[entry]));
    if (vector.size() != linear.vectors[0].size()) vector.fail("the vectors must all have the same length");
  }
  if (vectors.keys().size() > items.size()) vectors.fail("there are more vectors than items");
  return linear;
}

}  // namespace

Matroid read_matroid(const JsonValue& matroid, const JsonValue& items, const Watch& watch) {
  const std::string_view type = matroid_types[matroid.at("type").one_of(matroid_types)];
  const auto only = [&](std::string_view key) {
    matroid.allow_only({"type", key});
    return matroid.at(key);
  };
  if (type == "uniform") return UniformMatroid{read_rank(only("rank"))};
  if (type == "partition") return read_partition(only("parts"), ItemIds(items, watch));
  if (type == "linear") return read_linear(only("vectors"), items);
  matroid.allow_only({"type"});
  GraphicMatroid graphic;
  for (std::size_t k = 0; k < items.size(); ++k)
    graphic.ends.emplace_back(items[k].at("from").name(), items[k].at("to").name());
  return graphic;
}

void write_matroid(JsonWriter& out, const Matroid& matroid, std::span<const Item> items, const Ends*& ends) {
  if (std::holds_alternative<CustomMatroid>(matroid)) throw InputError("a custom matroid cannot be written");
  out.open_object().key("type").text(matroid_types[matroid.index()]);
  if (const auto* uniform = std::get_if<UniformMatroid>(&matroid)) out.key("rank").number(uniform->rank);
  if (const auto* graphic = std::get_if<GraphicMatroid>(&matroid)) ends = &graphic->ends;
  if (const auto* partition = std::get_if<PartitionMatroid>(&matroid)) {
    out.key("parts").open_list();
    for (const auto& [members, rank] : partition->parts)
      out.open_object().key("rank").number(rank).key("items").texts(members).close();
    out.close();
  }
  if (const auto* linear = std::get_if<LinearMatroid>(&matroid)) {
    out.key("vectors").open_object();
    for (std::size_t k = 0; k < items.size(); ++k) out.key(items[k].id).numbers(linear->vectors[k]);
    out.close();
  }
  out.close();
}

}  // namespace lecam::io
