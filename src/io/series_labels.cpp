#include "io/series_labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

std::string label_of(const Labels& labels, const std::string& name) {
  const auto found = labels.find(name);
  return found == labels.end() ? "" : found->second;
}

/// Older kubelets add `_name`.
std::string container_of(const Labels& labels) {
  const std::string container = label_of(labels, labels.contains("container") ? "container" : "container_name");
  return container == "POD" ? "" : container;
}

Labels without_labels(Labels labels, std::initializer_list<const char*> names) {
  for (const char* name : names) labels.erase(name);
  return labels;
}

class SeriesSieve {
 public:
  SeriesSieve(const std::vector<Labels>& series, std::vector<std::string>& notes)
      : series_(series), notes_(notes), kept_(series.size()) {
    std::iota(kept_.begin(), kept_.end(), 0);
  }

  void drop_included() {
    if (any([](const Labels& one) { return one.contains("id") || one.contains("pod") || one.contains("pod_name"); }) &&
        any([](const Labels& one) { return !container_of(one).empty(); })) {
      drop([](const Labels& one) { return container_of(one).empty(); },
           "without a container, such as parent groups, which would count their containers twice");
    }
    std::set<std::pair<std::string, std::string>> parents;  // machine and control group
    const auto machine = [](const Labels& one) { return label_of(one, "node") + "\n" + label_of(one, "instance"); };
    std::set<Labels> totals;
    for (const std::size_t k : kept_) {
      const std::string path = label_of(series_[k], "id");
      for (std::size_t end = 0; path.starts_with('/') && end + 1 < path.size();
           end = std::min(path.find('/', end + 1), path.size())) {
        parents.emplace(machine(series_[k]), path.substr(0, std::max<std::size_t>(end, 1)));
      }
      if (label_of(series_[k], "cpu") == "total") totals.insert(without_labels(series_[k], {"cpu"}));
    }
    drop([&](const Labels& one) { return parents.contains({machine(one), label_of(one, "id")}); },
         "of parent groups, which would count their children twice");
    drop(
        [&](const Labels& one) {
          return label_of(one, "cpu") != "total" && totals.contains(without_labels(one, {"cpu"}));
        },
        "of single processors, which their total includes");
  }

  /// The pod if there are pods, and else the first label that tells all series apart.
  [[nodiscard]] std::vector<std::string> usual_id_labels() const {
    for (const std::string pod : {"pod", "pod_name"}) {
      if (!any([&](const Labels& one) { return one.contains(pod); })) continue;
      const bool names_recur = count_distinct({pod}) < count_distinct({"namespace", pod});
      return names_recur ? std::vector<std::string>{"namespace", pod} : std::vector{pod};
    }
    std::vector<std::string> candidates = {"name", "container", "instance"};
    for (const std::string_view name : label_names()) candidates.emplace_back(name);
    for (const std::string& name : candidates) {
      const bool everywhere = !any([&](const Labels& one) { return !one.contains(name); });
      if (everywhere && count_distinct({name}) == kept_.size()) return {name};
    }
    throw InputError(fmt::format("no one label tells the series apart; choose with --id-label from: {}",
                                 fmt::join(label_names(), ", ")));
  }

  std::vector<SeriesGroup> group_by(const std::vector<std::string>& id_labels) {
    for (const std::string& name : id_labels) {
      const std::vector<std::string_view> names = label_names();
      if (!std::ranges::binary_search(names, name)) {
        throw InputError(fmt::format("no series has the label {}; there are: {}", quote(name), fmt::join(names, ", ")));
      }
      drop([&](const Labels& one) { return !one.contains(name); }, "without the label " + quote(name));
    }
    std::map<std::string, std::map<Labels, Copies>> parts;
    for (const std::size_t k : kept_) {
      std::vector<std::string> values;
      for (const std::string& name : id_labels) values.push_back(series_[k].at(name));
      parts[fmt::format("{}", fmt::join(values, "/"))][identity_of(series_[k])].push_back(k);
    }
    std::vector<SeriesGroup> groups;
    std::size_t distinct = 0;
    for (const auto& [id, by_identity] : parts) {
      groups.push_back({.id = id});
      for (const auto& [identity, copies] : by_identity) groups.back().parts.push_back(copies);
      distinct += by_identity.size();
    }
    if (distinct < kept_.size()) {
      notes_.push_back(fmt::format("Counted once: {} series that repeat others from a second scrape or a restart.",
                                   kept_.size() - distinct));
    }
    if (groups.size() < distinct) {
      notes_.push_back(fmt::format("Added up by {}: {} series into {}.", fmt::join(id_labels, "/"), distinct,
                                   counted(groups.size(), "item")));
    }
    return groups;
  }

 private:
  /// A control group is the same whichever job scraped it. Elsewhere the job may be what tells series apart.
  /// A pod has one container of a name at a time, but Prometheus repeats an ended series for up to five minutes.
  static Labels identity_of(const Labels& labels) {
    Labels plain = without_labels(labels, {"prometheus", "prometheus_replica"});
    if (!label_of(labels, "id").starts_with('/')) return plain;
    plain = without_labels(plain, {"job", "service", "endpoint", "metrics_path"});
    if (!labels.contains("namespace") || !labels.contains("pod") || container_of(labels).empty()) return plain;
    return without_labels(plain, {"id", "name", "image", "node", "instance"});
  }

  template <class Test>
  [[nodiscard]] bool any(const Test& test) const {
    return std::ranges::any_of(kept_, [&](std::size_t k) { return test(series_[k]); });
  }

  template <class Test>
  void drop(const Test& test, std::string_view which) {
    const std::size_t dropped = std::erase_if(kept_, [&](std::size_t k) { return test(series_[k]); });
    if (dropped > 0) notes_.push_back(fmt::format("Left out: {} series {}.", dropped, which));
  }

  [[nodiscard]] std::size_t count_distinct(const std::vector<std::string>& names) const {
    std::set<std::string> seen;
    for (const std::size_t k : kept_) {
      std::string key;
      for (const std::string& name : names) key += label_of(series_[k], name) + "\n";
      seen.insert(key);
    }
    return seen.size();
  }

  [[nodiscard]] std::vector<std::string_view> label_names() const {
    std::set<std::string_view> names;
    for (const std::size_t k : kept_) {
      for (const auto& [name, value] : series_[k]) names.insert(name);
    }
    return {names.begin(), names.end()};
  }

  const std::vector<Labels>& series_;
  std::vector<std::string>& notes_;
  std::vector<std::size_t> kept_;
};

}  // namespace

std::vector<SeriesGroup> group_series(const std::vector<Labels>& series, std::vector<std::string> id_labels,
                                      std::vector<std::string>& notes) {
  SeriesSieve sieve(series, notes);
  sieve.drop_included();
  if (id_labels.empty()) {
    id_labels = sieve.usual_id_labels();
    notes.push_back(fmt::format("Items are named by {}; --id-label chooses another.", fmt::join(id_labels, "/")));
  }
  return sieve.group_by(id_labels);
}

}  // namespace lecam::io
