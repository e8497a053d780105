#include "pages/bin_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "io/common_json.hpp"
#include "pages/chart.hpp"
#include "probability/size_data.hpp"
#include "report/wording.hpp"
#include "text/text.hpp"
#include "utility/worth.hpp"

namespace lecam::pages {
namespace {

constexpr std::size_t most_bin_rows = 150;

/// One resource in one bin.
struct BinLoad {
  std::string resource;
  double capacity;
  double mean;
  double overflow;
  double peak = 0;                ///< Exceeded about as often as the risk allows.
  std::vector<double> history{};  ///< By replayed row.
};

std::vector<BinLoad> loads_in(const io::JsonValue& bin, const io::JsonValue& result) {
  std::vector<BinLoad> loads;
  for (const io::JsonValue& load : list_at(bin, "loads")) {
    loads.push_back({load.at("resource").text(), load.at("capacity").number(), load.at("mean_load").number(),
                     load.at("overflow").number()});
  }
  if (!loads.empty()) return loads;
  return {{"size", limit_in(result, "capacity"), bin.at("mean_load").number(), bin.at("overflow").number()}};
}

Html title_of(const io::JsonValue& bin, std::size_t position) {
  const std::string title = bin.find("name") ? bin.at("name").name() : std::to_string(position + 1);
  const std::string type = bin.find("type") ? bin.at("type").name() : "";
  return (title.size() <= 16 ? Html::of("<b class=\"whole\">{}</b>", name(title)) : name(title)) +
         (title.starts_with(type) ? Html() : Html::of("<br><small>{}</small>", name(type)));
}

/// A missing sample counts as the item's mean.
std::vector<double> history_of(std::span<const Size> sizes) {
  std::size_t rows = 0;
  for (const Size& size : sizes) rows = std::max(rows, size.data().samples.size());
  std::vector<double> history(rows);
  for (const Size& size : sizes) {
    const std::vector<double>& samples = size.data().samples;
    for (std::size_t row = 0; row < rows; ++row) {
      history[row] += row < samples.size() && !std::isnan(samples[row]) ? samples[row] : size.mean();
    }
  }
  return history;
}

/// As the first rows alone describe it, if they do.
Size before_row(const Size& size, std::ptrdiff_t row) {
  const std::vector<double>& samples = size.data().samples;
  std::vector<double> earlier(samples.begin(), samples.begin() + std::min(row, std::ssize(samples)));
  const bool is_seen = std::ranges::any_of(earlier, [](double sample) { return !std::isnan(sample); });
  return is_seen ? Size::samples(std::move(earlier)) : size;
}

class BinRows {
 public:
  BinRows(const io::JsonValue& result, std::optional<double> risk)
      : result_(result),
        problem_(stated_in(result)),
        risk_(risk),
        holdout_(number_at(problem_, "holdout").value_or(0)),
        headroom_(number_at(result, "headroom").value_or(0)) {
    const std::optional<io::JsonValue> model = problem_.find("model");
    independent_ = !model || !model->is_text("aligned");
    replays_ = model && !model->is_text("independent");
    const std::optional<io::JsonValue> items = problem_.find("items");
    for (std::size_t k = 0; items && k < items->size(); ++k) positions_[(*items)[k].at("id").name()] = k;
  }

  [[nodiscard]] std::vector<Html> cells(const io::JsonValue& bin, std::size_t position) const {
    const std::vector<std::string> ids = bin.at("items").names();
    std::vector<Html> cells(7);
    cells[0] = title_of(bin, position);
    std::vector<BinLoad> loads = loads_in(bin, result_);
    for (BinLoad& load : loads) {
      measure(ids, load);
      const std::string label = loads.size() > 1 ? load.resource + ": " : "";
      cells[1] += gauge(load) + Html::of("<small>{}{} of {}</small>", label, roughly(load.mean),
                                         measured(result_, report::amount(load.capacity), load.resource));
      if (load.history.size() > 1) cells[2] += sparkline(load);
    }
    cells[3] = flagged(bin.at("overflow").number(), report::Round::up);
    if (const std::optional<io::JsonValue> test = result_.find("backtest");
        test && position < test->at("overflows").size()) {
      cells[4] = flagged(test->at("overflows")[position].number(), report::Round::nearest);
    }
    cells[5] = std::to_string(ids.size());
    const std::size_t length = ids.empty() ? 1 : ids[0].size() + 2;
    cells[6] = Html::of("<small>{}</small>", names(ids, std::max<std::size_t>(1, 44 / length)));
    return cells;
  }

  [[nodiscard]] Html keys() const {
    Html keys = key("ours", "Average load");
    if (!positions_.empty())
      keys += key("light", "Peak load, passed about " + report::percent(1 - level()) + " of the time");
    return keys + (headroom_ > 0 ? key("spare", "Kept free") : Html()) + key("end", "Capacity") +
           (holdout_ > 0 ? key("later", "Held back for the backtest") : Html());
  }

 private:
  [[nodiscard]] double level() const { return 1 - std::clamp(risk_.value_or(0.01), 1e-6, 0.5); }
  [[nodiscard]] bool is_over(double overflow) const { return risk_ && overflow > *risk_ * (1 + 1e-9) + 1e-12; }

  [[nodiscard]] Html flagged(double overflow, report::Round round) const {
    const std::string text =
        overflow > 0 && overflow < 1e-6 && !is_over(overflow) ? "<0.0001%" : report::percent(overflow, round);
    return is_over(overflow) ? Html::of("<b class=\"over\">▲ {}</b>", text) : text;
  }

  void measure(const std::vector<std::string>& ids, BinLoad& load) const {
    std::vector<Size> sizes;
    for (const std::string& id : ids) {
      if (!positions_.contains(id)) continue;
      const io::JsonValue item = problem_.at("items")[positions_.at(id)];
      sizes.push_back(io::read_size(item.find("sizes") ? item.at("sizes").at(load.resource) : item.at("size")));
    }
    if (replays_ || result_.find("backtest")) load.history = history_of(sizes);
    auto known = std::ssize(load.history);
    if (const std::optional<io::JsonValue> test = result_.find("backtest"); test && holdout_ > 0) {
      known -= std::min(known, static_cast<std::ptrdiff_t>(count_in(test->at("rows"))));
      for (Size& size : sizes) size = before_row(size, known);
    }
    if (replays_ && known > 0)
      load.peak = Size::samples({load.history.begin(), load.history.begin() + known}).quantile(level());
    if (independent_ || known == 0) {
      Pace pace([](double spent) { return spent < 1e6; });
      const Bracket peak = utility::total_quantile(sizes, level(), 2e-3, pace);
      load.peak = std::max(load.peak, (peak.lower + peak.upper) / 2);
    }
    const bool proved_to_fit = load.overflow <= 1 - level() + 1e-12;
    if (proved_to_fit) load.peak = std::min(load.peak, load.capacity * (1 - headroom_));
  }

  [[nodiscard]] Html gauge(const BinLoad& load) const {
    const double scale = 1.12 * load.capacity;
    const Html spare = headroom_ > 0 ? bar(1 / 1.12, "spare") + bar((1 - headroom_) / 1.12, "bare") : Html();
    return track(spare + bar(load.peak / scale, is_over(load.overflow) ? "over" : "light") +
                 bar(load.mean / scale, "ours") + bar(1 / 1.12, "end"));
  }

  /// Each point is the highest load of its stretch of rows.
  [[nodiscard]] Html sparkline(const BinLoad& load) const {
    const std::size_t count = std::min<std::size_t>(load.history.size(), 100);
    std::vector<Point> pixels(count, {0, 30});
    Html overflows;
    for (std::size_t row = 0; row < load.history.size(); ++row) {
      const std::size_t k = row * count / load.history.size();
      const double share = load.history[row] > 0 ? std::min(load.history[row] / load.capacity, 1.18) : 0;
      pixels[k] = {150.0 * static_cast<double>(k) / static_cast<double>(count - 1),
                   std::min(pixels[k][1], 30 - 24 * share)};
    }
    for (const auto& [x, y] : pixels) {
      if (y < 6 - 1e-9) overflows += Html::of(R"(<rect class="over" x="{:.1f}" width="2" height="5"/>)", x - 1);
    }
    return Html::of(R"(<svg class="history" viewBox="0 0 150 30" role="img" aria-label="Load over time">)"
                    R"(<rect class="later" x="{:.1f}" width="{:.1f}" height="30"/><path class="limit" d="M0 6H150"/>)"
                    R"(<polyline class="curve ours" points="{}"/>{}</svg>)",
                    150 * (1 - holdout_), 150 * holdout_, coordinates(pixels), overflows);
  }

  const io::JsonValue& result_;
  io::JsonValue problem_;
  std::optional<double> risk_;
  double holdout_;
  double headroom_;
  bool independent_ = true;
  bool replays_ = false;
  std::unordered_map<std::string, std::size_t> positions_;
};

Html fill_chart(const std::vector<io::JsonValue>& bins, const io::JsonValue& result) {
  std::vector<double> fills;
  for (const io::JsonValue& bin : bins) {
    double& fill = fills.emplace_back(0);
    for (const BinLoad& load : loads_in(bin, result)) {
      if (load.mean > 0) fill = std::max(fill, std::min(load.mean / load.capacity, 2.0));
    }
  }
  const std::string whose = list_at(bins[0], "loads").size() > 1 ? " of the fullest resource" : "";
  Chart chart = histogram(fills, {.title = "Average load" + whose + ", as a share of the capacity", .is_share = true},
                          "Share of all bins");
  chart.mark_x(1, "capacity");
  return chart.html("How full the bins are");
}

}  // namespace

Html bin_table(const io::JsonValue& result, std::optional<double> risk) {
  const std::vector<io::JsonValue> bins = list_at(result.at("solution"), "bins");
  if (bins.empty()) return {};
  std::vector<std::size_t> shown(bins.size());
  std::iota(shown.begin(), shown.end(), 0);
  Html overview;
  if (bins.size() > most_bin_rows) {
    std::vector<double> overflows;
    for (const io::JsonValue& bin : bins) overflows.push_back(bin.at("overflow").number());
    std::ranges::stable_sort(shown, std::greater(), [&](std::size_t b) { return overflows[b]; });
    shown.resize(most_bin_rows);
    std::ranges::sort(shown);
    overview = fill_chart(bins, result) +
               paragraph(fmt::format("Below are the {} riskiest of the {}. The result file has them all.",
                                     most_bin_rows, counted(bins.size(), "bin")));
  }
  const BinRows rows(result, risk);
  Grid grid({{"Bin", "name"},
             {"Load", "wide"},
             {"Load over time", "text"},
             {"Risk, at most"},
             {"In the backtest"},
             {"Items"},
             {"Holds", "text"}});
  for (const std::size_t b : shown) grid.add(rows.cells(bins[b], b));
  return overview + legend(rows.keys()) + grid.html();
}

}  // namespace lecam::pages
