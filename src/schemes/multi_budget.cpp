#include "schemes/multi_budget.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "probability/convolution.hpp"
#include "search/linear_program.hpp"

namespace lecam::schemes {
namespace {

constexpr std::size_t most_halfspaces = 200;
constexpr std::size_t most_columns = 100;

}  // namespace

Tails tails_of(Rates rates) {
  std::partial_sum(rates.rbegin(), rates.rend(), rates.rbegin());
  return rates;
}

Rates rates_with(Tails tails) {
  for (std::size_t k = 0; k + 1 < tails.size(); ++k) tails[k] = std::max(0.0, tails[k] - tails[k + 1]);
  return tails;
}

MultiBudget::MultiBudget(const Family& family, const Discretised& items, Fates fates,
                         std::function<void(const Set&, const Tails&)> on_set, Pace& pace)
    : family_(family), items_(items), fates_(std::move(fates)), on_set_(std::move(on_set)), pace_(pace) {}

/// Returns the least cost of any set that keeps to the fates, if there is one.
std::optional<double> MultiBudget::add_lightest(const std::vector<double>& prices, const Fates& fates,
                                                Columns& columns) {
  std::vector<double> by_size(prices.size());
  std::partial_sum(prices.begin(), prices.end(), by_size.begin());
  std::vector<double> weights(fates.size());
  Rates rates(prices.size());
  double fixed = 0;
  for (const int item : items_.light) {
    std::ranges::fill(rates, 0);
    items_.add_rates(item, rates);
    weights[item] = std::inner_product(rates.begin(), rates.end(), by_size.begin(), 0.0);
    fixed += fates[item] == Fate::in ? weights[item] : 0;
  }
  pace_.spend_or_stop(static_cast<double>(fates.size() * (40 + prices.size())));
  std::optional<Lightest> lightest = family_.lightest({weights, fates}, pace_);
  if (!lightest) return std::nullopt;
  std::ranges::sort(lightest->items);
  const Tails tails = tails_of(items_.rates_of(lightest->items));
  on_set_(lightest->items, tails);
  columns.push_back(std::make_shared<const Column>(Column{std::move(lightest->items), tails}));
  const double least = (fixed + lightest->least) * (1 - 1e-12);
  if (&fates == &fates_) {
    if (halfspaces_.size() == most_halfspaces) halfspaces_.erase(halfspaces_.begin());
    halfspaces_.push_back({prices, least});
  }
  return least;
}

void MultiBudget::price(const std::vector<double>& prices) { add_lightest(prices, fates_, columns_); }

MultiBudget::Mixture MultiBudget::mix(const Tails& budgets, double slack, const Fates& fates, Columns& columns) {
  // Least excess such that the mixture's tails are at most the budgets plus that share of their scales.
  const std::size_t count = budgets.size();
  std::vector<double> scales;
  std::vector<double> least;
  for (const double budget : budgets) {
    scales.push_back(std::max(budget, 1e-3 * budgets[0] + 1e-12));
    least.push_back(-budget / scales.back());
  }
  least.push_back(1);
  std::vector<int> rows(count + 1);
  std::iota(rows.begin(), rows.end(), 0);
  LinearProgram program(least);
  program.add_column(1, std::span(rows).first(count), std::vector(count, 1.0));
  if (columns.size() > most_columns) columns.erase(columns.begin(), columns.end() - most_columns / 2);
  if (columns.empty() && !add_lightest(std::vector(count, 1.0), fates, columns)) return {Reply::refused};
  for (std::size_t added = 0;;) {
    for (; added < columns.size(); ++added) {
      std::vector<double> entries(count + 1, 1);
      bool within = true;
      for (std::size_t k = 0; k < count; ++k) {
        entries[k] = -columns[added]->tails[k] / scales[k];
        within &= least[k] - entries[k] <= slack;
      }
      if (within) return {Reply::found};
      program.add_column(0, rows, entries);
    }
    pace_.spend_or_stop(1e5);
    if (!program.solve(pace_) || program.objective() <= slack / 4) break;
    std::vector<double> prices;
    for (std::size_t k = 0; k < count; ++k) prices.push_back(std::max(0.0, program.duals()[k]) / scales[k]);
    const double cheapest = add_lightest(prices, fates, columns).value_or(HUGE_VAL);
    if (cheapest > dot(prices, budgets)) return {Reply::refused};
    if (dot(prices, columns.back()->tails) < program.duals()[count] - 1e-7) continue;
    columns.pop_back();
    break;
  }
  return branching(columns, program.values().subspan(1), fates);
}

MultiBudget::Mixture MultiBudget::branching(const Columns& columns, std::span<const double> shares,
                                            const Fates& fates) const {
  std::vector<double> taken(fates.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (shares[k] <= 0) continue;
    for (const int item : columns[k]->items) taken[item] += shares[k];
  }
  Mixture mixture{Reply::mixed};
  double most_doubt = -1;
  for (const int item : items_.light) {
    const double doubt = std::min(taken[item], 1 - taken[item]);
    if (fates[item] != Fate::free || doubt <= most_doubt) continue;
    most_doubt = doubt;
    mixture = {Reply::mixed, item, taken[item] >= 0.5 ? Fate::in : Fate::out};
  }
  return mixture;
}

MultiBudget::Reply MultiBudget::mix(const Tails& budgets, double slack) {
  return mix(budgets, slack, fates_, columns_).reply;
}

MultiBudget::Reply MultiBudget::find(const Tails& budgets, double slack, std::size_t most_branches) {
  struct Branch {
    int item;
    bool is_second;
  };
  std::vector<Branch> trail;
  Fates fates = fates_;
  Columns columns = columns_;
  for (std::size_t branches = 0; branches < most_branches; ++branches) {
    const Mixture mixture = trail.empty() ? mix(budgets, slack, fates_, columns) : mix(budgets, slack, fates, columns);
    if (mixture.reply == Reply::found || (mixture.reply == Reply::mixed && mixture.item == Option::nothing)) {
      return mixture.reply;
    }
    if (mixture.reply == Reply::mixed) {
      trail.push_back({mixture.item, false});
      fates[mixture.item] = mixture.likelier;
    } else {
      for (; !trail.empty() && trail.back().is_second; trail.pop_back()) fates[trail.back().item] = Fate::free;
      if (trail.empty()) return Reply::refused;
      trail.back().is_second = true;
      fates[trail.back().item] = fates[trail.back().item] == Fate::in ? Fate::out : Fate::in;
    }
    const int item = trail.back().item;
    std::erase_if(columns, [&](const auto& column) {
      return std::ranges::binary_search(column->items, item) != (fates[item] == Fate::in);
    });
  }
  return Reply::mixed;
}

}  // namespace lecam::schemes
