#include "probability/total_law.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <future>

#include "probability/blurred_law.hpp"
#include "probability/convolution.hpp"
#include "probability/size_data.hpp"

namespace lecam {
namespace {

constexpr std::int64_t most_total_cells = 1 << 22;
constexpr double work_per_outcome = 150;
constexpr double work_worth_a_new_thread = 1e6;

double likely_range(const Size& size, double limit, double negligible) {
  const detail::SizeData& data = size.data();
  if (data.law) return std::max(0.0, std::min(limit, size.quantile(1 - negligible)) - size.quantile(1e-30));
  const auto within = std::ranges::upper_bound(data.values, limit);
  return within == data.values.begin() ? 0 : within[-1] - data.values.front();
}

/// Returns how many cells were cut in front. The tail that lies against the direction of rounding joins its neighbour;
/// the other is added to `strayed`, which stands for a total of 0 or of infinity.
std::int64_t cut_tails(std::vector<double>& masses, double negligible, Rounding rounding, double& strayed) {
  if (masses.empty()) return 0;
  const double most = negligible > 0 ? negligible : 1e-30 * std::ranges::max(masses);
  double late = 0;
  for (; masses.size() > 1 && late + masses.back() <= most; masses.pop_back()) late += masses.back();
  double early = 0;
  auto kept = masses.begin();
  for (; kept + 1 != masses.end() && early + *kept <= most; ++kept) early += *kept;
  const std::int64_t cut = kept - masses.begin();
  masses.erase(masses.begin(), kept);
  if (negligible == 0) return cut;
  (rounding == Rounding::down ? masses.back() : masses.front()) += rounding == Rounding::down ? late : early;
  strayed += rounding == Rounding::down ? early : late;
  return cut;
}

}  // namespace

TotalLaw::TotalLaw(std::span<const Size> sizes, double limit, double negligible)
    : sizes_(sizes),
      ruler_(sizes, limit, 1e15),
      continuous_(std::ranges::any_of(sizes, is_continuous)),
      negligible_(std::max(1e-15, negligible / static_cast<double>(3 * sizes.size() + 1))) {
  double variance = 0;
  double widest = 0;
  for (const Size& size : sizes) {
    const double range = ranges_.emplace_back(likely_range(size, limit, negligible_));
    range_ += range;
    widest = std::max(widest, range);
    variance += std::min(size.variance(), range * range);
    outcomes_ *= size.data().law ? HUGE_VAL : static_cast<double>(size.data().values.size());
  }
  range_ = std::min({range_, limit, 14 * std::sqrt(variance) + 2 * widest});
  cells_ += 8 * std::min<std::int64_t>(std::ssize(sizes), 1000);
  compute(HUGE_VAL, {}, false);
}

double TotalLaw::grid_work(std::int64_t stride) const {
  const double cell = std::max(ruler_.length(stride), 1e-300);
  double work = 0;
  double width = 0;
  for (std::size_t k = 0; k < sizes_.size(); ++k) {
    const detail::SizeData& data = sizes_[k].data();
    const double span = ranges_[k] / cell + 1;
    width = std::min(range_ / cell + 1, width + span);
    const double taps = data.law ? span : std::min(span, static_cast<double>(data.values.size()));
    work += 300 + (0.08 * taps + 2) * width + (data.law ? 200 * span : 0);
  }
  return work;
}

bool TotalLaw::refine(double most_work, const std::function<bool()>& give_up, bool on_two_threads) {
  if (finest_ || cells_ >= most_total_cells) return false;
  cells_ *= 4;
  const bool refined = compute(most_work, give_up, on_two_threads);
  finest_ |= !refined;
  return refined;
}

bool TotalLaw::compute(double most_work, const std::function<bool()>& give_up, bool on_two_threads) {
  const double ticks = ruler_.limit() == 0 ? 0 : range_ / ruler_.length(1);
  std::int64_t stride = stride_for(static_cast<std::int64_t>(std::min(ticks, 2e15)), cells_);
  const double rounded_work = 2 * grid_work(stride);
  const double worth_exactness = std::min(most_work, 16 * rounded_work + 1e6);
  const bool has_step = ruler_.exact() && !continuous_;
  const double exact_work = has_step && ticks <= most_total_cells ? grid_work(1) : HUGE_VAL;
  if (outcomes_ <= 4e6 && outcomes_ * work_per_outcome <= std::min(exact_work, worth_exactness)) {
    list_atoms();
    return true;
  }
  if (exact_work <= worth_exactness) stride = 1;
  const bool exact = has_step && stride == 1;
  const double work = exact ? exact_work : rounded_work;
  if (work > most_work) return false;
  work_ += work;
  auto [early, late] = on_two_threads && !exact && work > work_worth_a_new_thread
                           ? sides_at_once(stride, give_up)
                           : std::pair{on_grid(stride, Rounding::down, exact ? 0 : negligible_, give_up),
                                       exact ? Side{} : on_grid(stride, Rounding::up, negligible_, give_up)};
  if (give_up && give_up()) return false;
  early_ = std::move(early);
  late_ = std::move(late);
  exact_ = exact;
  finest_ = stride == 1;
  return true;
}

std::pair<TotalLaw::Side, TotalLaw::Side> TotalLaw::sides_at_once(std::int64_t stride,
                                                                  const std::function<bool()>& give_up) const {
  std::atomic<bool> given_up = false;
  const auto ask = [&] { return given_up = give_up && give_up(); };
  std::future<Side> late = std::async(
      std::launch::async, [&] { return on_grid(stride, Rounding::up, negligible_, [&] { return given_up.load(); }); });
  Side early = on_grid(stride, Rounding::down, negligible_, ask);
  while (late.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) ask();
  return {std::move(early), late.get()};
}

void TotalLaw::list_atoms() {
  ruler_ = Ruler(sizes_, ruler_.limit_length(), Ruler::finest);
  const auto side = [&](Rounding rounding) {
    SparseLaw sum;
    for (const Size& size : sizes_) sum.add(size, ruler_, rounding);
    return Side{.atoms = std::move(sum.atoms), .whole = sum.beyond == 0};
  };
  exact_ = ruler_.exact();
  finest_ = true;
  early_ = side(Rounding::down);
  if (!exact_) late_ = side(Rounding::up);
  work_ += outcomes_ * work_per_outcome;
}

TotalLaw::Side TotalLaw::on_grid(std::int64_t stride, Rounding rounding, double negligible,
                                 const std::function<bool()>& give_up) const {
  const double cell = continuous_ && ruler_.limit() > 0 ? ruler_.length(stride) : 0;
  const bool down = rounding == Rounding::down;
  Side side{.blur_from = down ? -cell : 0, .blur_to = down ? 0 : cell};
  const std::int64_t limit = static_cast<std::int64_t>(ruler_.limit()) + (down && cell > 0 ? stride : 0);
  std::int64_t origin = 0;
  Ticks reach = 0;
  double strayed = 0;
  std::vector<double> masses{1.0};
  std::vector<double> next;
  for (const Size& size : sizes_) {
    const GridLaw law =
        blur_size(size, ruler_, {.stride = stride, .negligible = std::max(negligible, 1e-30)}, rounding);
    origin += law.shift;
    if (law.cells.empty() || masses.empty() || origin > limit || (give_up && give_up())) {
      masses.clear();
      reach = Ticks{limit} + 1;
      break;
    }
    reach += law.beyond > 0 || size.data().law ? limit + 1 : law.shift + law.cells.back() * stride;
    next.resize(std::min(std::ssize(masses) + law.cells.back(), (limit - origin) / stride + 1));
    convolve(masses, law.cells, law.masses, next);
    origin += stride * cut_tails(next, negligible, rounding, strayed);
    std::swap(masses, next);
  }
  side.whole = reach <= limit && (down || strayed == 0);
  side.atoms.reserve(masses.size() + 1);
  if (down && strayed > 0) side.atoms.push_back({0, strayed});
  for (std::int64_t k = 0; k < std::ssize(masses); ++k) {
    if (masses[k] > 0) side.atoms.push_back({origin + k * stride, masses[k]});
  }
  return side;
}

}  // namespace lecam
