#include "packing/price_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/convolution.hpp"
#include "search/quasi_newton.hpp"

namespace lecam::packing {
namespace {

class PriceTuner {
 public:
  PriceTuner(const Instance& instance, const Relaxation& relaxation, double bins, Pace& pace)
      : instance_(instance),
        relaxation_(relaxation),
        pace_(pace),
        usual_share_(1 / bins),
        ones_(relaxation.cells(), 1.0) {
    std::vector<int> types(instance.types.size());
    std::iota(types.begin(), types.end(), 0);
    std::ranges::stable_sort(types, {}, [&](int type) { return instance.types[type].variance; });
    for (const int type : types) sequence_.insert(sequence_.end(), relaxation.most_copies(type), type);
    for (const Type& type : instance.types) prices_.push_back(type.mean + 2 * type.variance + 1e-7);
    bonus_ = 0.005 / relaxation.risk();
    shares_.resize(sequence_.size() * relaxation.cells());
  }

  [[nodiscard]] double proved_bound() const {
    return total_price() / relaxation_.most_price(sequence_, prices_, bonus_, pace_);
  }

  /// Descends for a number of steps, on a recursion in which taking blends into skipping over `softness` of a price.
  void descend(double softness, int steps) {
    // Variables are logarithms, scaled so that the objective is about equally curved in each.
    const double total = total_price();
    blends_.clear();
    scales_.clear();
    for (std::size_t t = 0; t < prices_.size(); ++t) {
      const double price = prices_[t] + 0.05 * total / instance_.item_count();
      blends_.push_back(softness * price);
      scales_.push_back(std::sqrt(price * copies(t) * static_cast<double>(prices_.size()) / total));
    }
    scales_.push_back(1);
    std::vector<double> point;
    for (std::size_t t = 0; t < prices_.size(); ++t) point.push_back(std::log(prices_[t]) * scales_[t]);
    point.push_back(std::log(bonus_) * scales_.back());

    QuasiNewton descent(point, 0.3);
    std::vector<double> gradient(point.size());
    for (int step = 0; step < steps && pace_.going(); ++step) {
      move_to(descent.trial());
      if (!descent.tell(smoothed_objective(gradient), gradient)) break;
    }
    move_to(descent.best());
  }

 private:
  [[nodiscard]] double copies(std::size_t type) const {
    return static_cast<double>(instance_.types[type].items.size());
  }

  [[nodiscard]] double total_price() const {
    double total = 0;
    for (std::size_t t = 0; t < prices_.size(); ++t) total += prices_[t] * copies(t);
    return total;
  }

  void move_to(const std::vector<double>& point) {
    const auto plain = [&](std::size_t k) { return std::exp(std::clamp(point[k] / scales_[k], -40.0, 40.0)); };
    for (std::size_t t = 0; t < prices_.size(); ++t) prices_[t] = plain(t);
    bonus_ = plain(prices_.size());
  }

  /// Fills `shares_`: how much of each step's item is taken, by the cells in use.
  double smoothed_earnings() {
    const std::size_t cells = relaxation_.cells();
    std::vector<double> best(cells, bonus_);
    std::vector<double> taken(cells);
    for (std::size_t k = sequence_.size(); k-- > 0 && pace_.going();) {
      const int type = sequence_[k];
      relaxation_.take(type, prices_[type], best, taken, pace_);
      const double usual = std::min(1.0, usual_share_ * copies(type) / relaxation_.most_copies(type));
      const double blend = blends_[type];
      const double slope = 1 / blend;
      for (std::size_t room = 0; room < cells; ++room) {
        const double advantage = taken[room] - best[room];
        const double unclamped = usual + advantage * slope;
        const double positive = (unclamped + std::abs(unclamped)) / 2;  // a clamp without branches, to vectorise
        const double share = (positive + 1 - std::abs(positive - 1)) / 2;
        best[room] += share * advantage - blend / 2 * share * (share - 2 * usual);
        taken[room] = share;
      }
      std::transform(taken.rbegin(), taken.rend(), &shares_[k * cells], [](double share) { return float(share); });
    }
    return best.back();
  }

  /// Minus the logarithm of the smoothed bound.
  double smoothed_objective(std::vector<double>& gradient) {
    const double most = relaxation_.price_from(smoothed_earnings(), bonus_);
    const double total = total_price();
    const double survival = 1 - relaxation_.risk();
    const std::size_t cells = relaxation_.cells();
    std::vector<double> used(cells);
    std::vector<double> taking(cells);
    std::vector<double> moved(cells);
    used[0] = 1;
    for (std::size_t t = 0; t < prices_.size(); ++t) gradient[t] = -copies(t) / total;
    for (std::size_t k = 0; k < sequence_.size() && pace_.going(); ++k) {
      const GridLaw& law = relaxation_.law(sequence_[k]);
      for (std::size_t cell = 0; cell < cells; ++cell) taking[cell] = used[cell] * shares_[k * cells + cell];
      convolve(taking, law.cells, law.masses, moved);
      for (std::size_t cell = 0; cell < cells; ++cell) used[cell] += moved[cell] - taking[cell];
      gradient[sequence_[k]] += dot(moved, ones_) / survival / most;
      pace_.spend(static_cast<double>(cells) * (4 + 0.11 * static_cast<double>(law.cells.size())));
    }
    for (std::size_t t = 0; t < prices_.size(); ++t) gradient[t] *= prices_[t] / scales_[t];
    gradient.back() = (dot(used, ones_) / survival - 1) / most * bonus_ / scales_.back();
    return std::log(most / total);
  }

  const Instance& instance_;
  const Relaxation& relaxation_;
  Pace& pace_;
  double usual_share_;
  std::vector<double> ones_;
  std::vector<int> sequence_;
  std::vector<double> prices_;
  double bonus_ = 0;
  std::vector<double> blends_;
  std::vector<double> scales_;
  std::vector<float> shares_;
};

}  // namespace

void tune_price_bound(const Instance& instance, const Relaxation& relaxation, double bins, Pace& pace,
                      const std::function<void(double)>& prove) {
  PriceTuner tuner(instance, relaxation, bins, pace);
  for (double softness = 0.5; softness > 0.005 && pace.going(); softness *= 0.35) {
    tuner.descend(softness, 40);
    prove(tuner.proved_bound());
  }
}

}  // namespace lecam::packing
